import { escapeXml } from "../report/junit/xml.ts";
import { type FileCoverage, showPercent, totals } from "./measure.ts";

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

/** One page with no script and nothing to fetch. */
export function coveragePage(files: readonly FileCoverage[]): string {
  const rows = files.map((file, at) => {
    const { run, all, percent } = totals([file]);
    return `<tr><td><a href="#file-${at}">${escapeXml(file.name)}</a></td>` +
      `<td><meter max="100" low="50" high="80" optimum="100" value="${
        percent.toFixed(1)
      }"></meter></td>` +
      `<td class="number">${
        showPercent(percent)
      }</td><td class="number">${run} of ${all}</td></tr>`;
  });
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
${rows.join("\n")}
</table>
${files.map(listing).join("\n")}
</html>
`;
}

function summaryOf(files: readonly FileCoverage[]): string {
  const { run, all, percent } = totals(files);
  return `${showPercent(percent)}, ${run} of ${all} lines`;
}

function listing(file: FileCoverage, at: number): string {
  const items = file.source.text.replace(/\n$/, "").split("\n").map((text, index) => {
    const ran = file.lines.get(index + 1);
    return `<li${ran === undefined ? "" : ` class="${ran ? "ran" : "missed"}"`}>${
      escapeXml(text)
    }</li>`;
  });
  return `<h2 id="file-${at}">${escapeXml(file.name)} <small>${summaryOf([file])}</small> ` +
    `<small><a href="#files">all files</a></small></h2>\n<ol>\n${items.join("\n")}\n</ol>`;
}
