// The frame of the html report. Nothing is fetched, and the page reads well where scripts are
// blocked, as on Jenkins: only the filter needs one.

import { format } from "@std/fmt/duration";
import type { Summary } from "../../verdict/summary.ts";
import { summaryText } from "../common/summary_text.ts";
import { type Kind, KINDS } from "./row.ts";

const STYLE = `
:root { color-scheme: light dark; --bad: #c4232f; --good: #1a7a35; --warn: #946200; --faint: #667; }
@media (prefers-color-scheme: dark) {
  :root { --bad: #ff8580; --good: #5fd07a; --warn: #e3b341; --faint: #9aa; }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 68rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.4rem; margin: 0; color: var(--good); }
h1.bad { color: var(--bad); }
h3 { font-size: .8rem; margin: .6rem 0 0; color: var(--faint); }
header p, .place, .time, .remark, #shown { color: var(--faint); }
header p { margin: .2rem 0 1rem; }
#filter { display: flex; flex-wrap: wrap; gap: .4rem 1rem; align-items: center; margin-bottom: 1rem; }
#words { font: inherit; flex: 1 1 100%; padding: .35rem .6rem; }
#shown { margin-left: auto; }
.row { border-top: 1px solid #8884; }
.line { display: flex; flex-wrap: wrap; gap: 0 .8rem; padding: .3rem 0; align-items: baseline; }
summary { cursor: pointer; list-style: none; }
summary:hover { background: #8881; }
.line::before { content: ""; width: .6rem; color: var(--faint); }
summary.line::before { content: "▸"; }
[open] > summary.line::before { content: "▾"; }
.kind { width: 6rem; font-size: .8rem; font-weight: 600; color: var(--faint); }
.name { flex: 1 1 12rem; overflow-wrap: anywhere; unicode-bidi: isolate; }
.place, .time, .remark { font-size: .85rem; overflow-wrap: anywhere; }
.time { width: 5rem; text-align: right; font-variant-numeric: tabular-nums; }
.failed .kind, .timed-out .kind { color: var(--bad); }
.passed .kind { color: var(--good); }
.flaky .kind, .not-run .kind { color: var(--warn); }
.body { margin: 0 0 .8rem 1.4rem; }
pre { font: 13px/1.45 ui-monospace, monospace; margin: .2rem 0; padding: .6rem; background: #8881;
  white-space: pre-wrap; overflow-wrap: anywhere; max-height: 36rem; overflow-y: auto; }
pre span { display: block; }
.removed { color: var(--bad); background: #f442; }
.added { color: var(--good); background: #2a42; }
.heading { color: var(--faint); }
`;

const SCRIPT = `
const form = document.getElementById("filter");
const rows = [...document.querySelectorAll(".row")];
const texts = rows.map((row) => row.textContent.toLowerCase());
function apply() {
  const words = document.getElementById("words").value.toLowerCase().split(/\\s+/);
  const kinds = [...form.querySelectorAll(":checked")].map((box) => box.value);
  rows.forEach((row, at) => {
    row.hidden = !kinds.includes(row.classList[1]) || !words.every((w) => texts[at].includes(w));
  });
  const shown = rows.filter((row) => !row.hidden).length;
  document.getElementById("shown").value = shown < rows.length ? shown + " of " + rows.length + " shown" : "";
}
form.hidden = false;
form.addEventListener("input", apply);
addEventListener("pageshow", apply);
`;

export interface Heading {
  readonly summary: Summary;
  readonly milliseconds: number;
  readonly endedAt: Date;
  /** How many rows there are of each kind. */
  readonly rows: ReadonlyMap<Kind, number>;
}

export function pageStart({ summary, milliseconds, endedAt, rows }: Heading): string {
  const words = summaryText(summary, true) +
    (summary.signal ? `, stopped by ${summary.signal}` : "");
  const boxes = (Object.keys(KINDS) as Kind[]).filter((kind) => rows.has(kind)).map((kind) =>
    `<label><input type="checkbox" value="${kind}" checked> ${KINDS[kind]} (${
      rows.get(kind)
    })</label>`
  );
  const time = format(Math.round(milliseconds), { ignoreZero: true }) || "0ms";
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="freetail, html report version 1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${words}</title>
<style>${STYLE}</style>
<header>
<h1${summary.status === 0 ? "" : ' class="bad"'}>${words}</h1>
<p>Took ${time}. Written by freetail at ${
    endedAt.toISOString().slice(0, 19).replace("T", " ")
  } UTC.</p>
</header>
<search id="filter" hidden>
<input id="words" type="search" aria-label="Filter" placeholder="Filter by name, file, tag or output">
${boxes.join("\n")}
<output id="shown"></output>
</search>
<main>
`;
}

export function pageEnd(): string {
  return `</main>\n<script>${SCRIPT}</script>\n</html>\n`;
}
