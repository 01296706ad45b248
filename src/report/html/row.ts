import { diffSegmentsOf } from "../common/diffs.ts";
import { escapeXml } from "../junit/xml.ts";

/** What each kind of row is called. */
export const KINDS = {
  "failed": "failed",
  "timed-out": "timed out",
  "not-run": "not run",
  "flaky": "flaky",
  "passed": "passed",
  "skipped": "skipped",
  "expected-failure": "xfail",
  "note": "hook text",
} as const;

export type Kind = keyof typeof KINDS;

/** Every string is plain text. */
export interface HtmlRow {
  readonly kind: Kind;
  readonly name: string;
  /** Such as tags, or the reason for a skip. */
  readonly remarks?: readonly string[];
  readonly place: string;
  readonly milliseconds?: number;
  /** What opens below the row. Those without text are left out. */
  readonly sections?: readonly HtmlSection[];
}

export interface HtmlSection {
  readonly heading?: string;
  readonly text: string;
}

export function isFailed(kind: Kind): boolean {
  return kind === "failed" || kind === "timed-out";
}

export function rowHtml(
  { kind, name, remarks = [], place, milliseconds, sections = [] }: HtmlRow,
): string {
  const title = [escapeXml(name), ...remarks.filter(Boolean).map((each) => span("remark", each))];
  const line = [
    span("kind", KINDS[kind]),
    `<span class="name">${title.join(" ")}</span>`,
    span("place", place),
    span("time", milliseconds === undefined ? "" : timeOf(milliseconds)),
  ].join(" ");
  const body = sections.filter(({ text }) => text.trim() !== "").map(sectionHtml).join("\n");
  if (body === "") return `<div class="row ${kind}"><div class="line">${line}</div></div>\n`;
  return `<details class="row ${kind}"${isFailed(kind) ? " open" : ""}>` +
    `<summary class="line">${line}</summary>\n<div class="body">${body}</div></details>\n`;
}

function sectionHtml({ heading, text }: HtmlSection): string {
  const segments = [...diffSegmentsOf([`${text.trimEnd()}\n`])]
    .map(({ text, role }) => role ? span(role, text) : escapeXml(text));
  return `${heading ? `<h3>${escapeXml(heading)}</h3>` : ""}<pre>${segments.join("")}</pre>`;
}

function span(className: string, text: string): string {
  return `<span class="${className}">${escapeXml(text)}</span>`;
}

function timeOf(milliseconds: number): string {
  const whole = Math.round(milliseconds);
  return whole < 1000 ? `${whole} ms` : `${(whole / 1000).toFixed(2)} s`;
}
