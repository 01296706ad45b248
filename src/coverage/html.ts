import { relative } from "@std/path";
import { escapeXml } from "../report/junit/xml.ts";
import { decodeSaved } from "../text/saved_text.ts";
import { type CoverageData, type FileCoverage, showPercent, totals } from "./measure.ts";

const STYLE = `
:root { color-scheme: light dark; --ran: #22863a26; --missed: #d73a4933; --rule: #8884; }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; padding: .2rem .6rem; border-bottom: 1px solid var(--rule); }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
h2 { font-size: 1.1rem; margin-top: 2.5rem; overflow-wrap: anywhere; }
h2 small { font-weight: normal; margin-left: .6rem; }
ol { font: 13px/1.45 ui-monospace, monospace; padding-left: 4rem; border: 1px solid var(--rule); }
li { white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4; padding-left: 1.2rem; }
li::marker { color: GrayText; content: counter(list-item) " "; }
li::before { content: " "; display: inline-block; width: 1.2rem; margin-left: -1.2rem; }
.ran { background: var(--ran); } .ran::before { content: "✓"; }
.missed { background: var(--missed); } .missed::before { content: "✗"; }
`;

const UNMEASURED_NOTE =
  "Scripts that are not measured are for another shell than bash, and are not in the total.";

/** One page with no script and nothing to fetch. */
export function coveragePage({ files, unmeasured }: CoverageData, cwd: string): string {
  const nameOf = (path: string): string => escapeXml(relative(cwd, path));
  const rows = files.map((file, at) => {
    const { run, all, percent } = totals([file]);
    return `<tr><td><a href="#file-${at}">${nameOf(file.path)}</a></td>` +
      `<td><meter max="100" low="50" high="80" optimum="100" value="${
        percent.toFixed(1)
      }"></meter></td>` +
      `<td class="number">${
        showPercent(percent)
      }</td><td class="number">${run} of ${all}</td></tr>`;
  });
  const unknown = unmeasured.map(({ path, lines }) =>
    `<tr><td>${nameOf(path)}</td><td></td><td class="number">not measured</td>` +
    `<td class="number">? of ${lines}</td></tr>`
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Coverage</title>
<style>${STYLE}</style>
<h1 id="files">Coverage: ${summaryOf(files)}</h1>
<table>
<tr><th>File</th><th></th><th class="number">Covered</th><th class="number">Lines run</th></tr>
${[...rows, ...unknown].join("\n")}
</table>
${unmeasured.length > 0 ? `<p>${UNMEASURED_NOTE}</p>` : ""}
${files.map((file, at) => listing(file, nameOf(file.path), at)).join("\n")}
</html>
`;
}

function summaryOf(files: readonly FileCoverage[]): string {
  const { run, all, percent } = totals(files);
  return `${showPercent(percent)}, ${run} of ${all} lines`;
}

/** A merge may lack the source, and then shows the marks alone. */
function textOf({ path, lines }: FileCoverage): string {
  try {
    return decodeSaved(Deno.readFileSync(path)) ?? "";
  } catch {
    return "\n".repeat([...lines.keys()].at(-1) ?? 0);
  }
}

function listing(file: FileCoverage, name: string, at: number): string {
  const items = textOf(file).replace(/\n$/, "").split("\n").map((text, index) => {
    const ran = file.lines.get(index + 1);
    return `<li${ran === undefined ? "" : ` class="${ran ? "ran" : "missed"}"`}>${
      escapeXml(text)
    }</li>`;
  });
  return `<h2 id="file-${at}">${name} <small>${summaryOf([file])}</small> ` +
    `<small><a href="#files">all files</a></small></h2>\n<ol>\n${items.join("\n")}\n</ol>`;
}
