import { reasonOf } from "../errors.ts";
import { isFailure, type Reporter, type RunEvent } from "../events.ts";
import { toUnicode } from "../text/codec.ts";
import type { Sink } from "../text/sink.ts";
import { detailsOf, hookEntry, type ReportEntry, testEntry } from "./common/entry.ts";
import { Excerpt } from "./common/excerpt.ts";
import { summarize } from "../verdict/summary.ts";
import { RunTally } from "../verdict/run_tally.ts";
import type { ReportOptions } from "./options.ts";
import { summaryText, timeoutText } from "./common/summary_text.ts";
import { pathWithin, plainLine, withoutEscapes } from "./common/text.ts";

export interface GithubSettings {
  /** Annotations name files by their path from the root of the repository. */
  readonly workspace: string;
  readonly summaryFile?: string;
  /** Explanations hold the values of variables, and annotations may be public. */
  readonly explain: boolean;
}

interface Problem {
  readonly title: string;
  readonly file: string;
  readonly line?: number;
  readonly result: string;
  readonly message: string;
}

// GitHub drops a step's whole summary beyond 1 MiB. These keep ours to well under half of that.
const MAX_PROBLEMS = 100;
const MAX_CELL = 300;
const MAX_MESSAGE = 4000;

/** GitHub shows no more errors than this for one step. */
const MAX_ANNOTATIONS = 10;

/** Undefined where nothing is to be written for GitHub. */
export function githubSettingsOf(options: ReportOptions): GithubSettings | undefined {
  const { env, cwd, explain } = options;
  if (!options.githubAnnotations || env.GITHUB_ACTIONS !== "true" || options.isInsideTest) return;
  return { workspace: env.GITHUB_WORKSPACE ?? cwd, summaryFile: env.GITHUB_STEP_SUMMARY, explain };
}

export class GithubReporter implements Reporter {
  readonly #tally = new RunTally();
  readonly #problems: Problem[] = [];
  #unlisted = 0;

  constructor(private readonly sink: Sink, private readonly settings: GithubSettings) {}

  report(event: RunEvent): void {
    this.#tally.report(event);
    if (event.type === "result" && isFailure(event.result.verdict)) {
      this.#add(testEntry(event.result), event.result.test);
    } else if (event.type === "hook-failed") {
      this.#add(hookEntry(event.failure), event.failure);
    } else if (event.type === "end") {
      this.sink.write(this.#problems.slice(0, MAX_ANNOTATIONS).map(annotation).join(""));
      this.#appendSummary();
    }
  }

  #add(entry: ReportEntry, owner: { file: string; line?: number }): void {
    if (this.#problems.length === MAX_PROBLEMS) return void this.#unlisted++;
    const { verdict, title } = entry;
    const { file, line } = ("failure" in verdict && verdict.failure.place) || owner;
    const details = detailsOf(entry, { explain: this.settings.explain, showPassingOutput: false });
    this.#problems.push({
      title,
      file: pathWithin(this.settings.workspace, file),
      line,
      result: verdict.outcome === "timed-out" ? timeoutText(verdict.seconds) : "failed",
      message: new Excerpt(MAX_MESSAGE).add(details).toString().trimEnd(),
    });
  }

  #appendSummary(): void {
    const path = this.settings.summaryFile;
    if (!path) return;
    const lines = ["", `### freetail: ${summaryText(summarize(this.#tally), true)}`, ""];
    if (this.#problems.length > 0) {
      lines.push(
        "| Test | Place | Result |",
        "| --- | --- | --- |",
        ...this.#problems.map(row),
        "",
      );
    }
    if (this.#unlisted > 0) lines.push(`The log has ${this.#unlisted} more.`, "");
    try {
      Deno.writeTextFileSync(path, lines.join("\n"), { append: true });
    } catch (error) {
      // Only warn: the user did not ask for a summary, and containers often cannot write the file.
      this.sink.write(`Warning: cannot write the step summary to ${path}: ${reasonOf(error)}\n`);
    }
  }
}

function annotation({ title, file, line, result, message }: Problem): string {
  const place = `file=${property(file)}${line === undefined ? "" : `,line=${line}`}`;
  return `::error ${place},title=${property(title)}::${data(message || result)}\n`;
}

/** Escapes line breaks, so that a test's text cannot start another workflow command. */
function data(text: string): string {
  return withoutEscapes(toUnicode(text)).replace(/[%\r\n]/g, encodeURIComponent);
}

function property(text: string): string {
  return data(text).replace(/[:,]/g, encodeURIComponent);
}

function row({ title, file, line, result }: Problem): string {
  return `| ${cell(title)} | ${cell(line === undefined ? file : `${file}:${line}`)} | ${result} |`;
}

/** Character references disable Markdown and HTML. `<code>` disables mentions and emoji. */
function cell(text: string): string {
  const line = plainLine(toUnicode(text));
  const short = line.length > MAX_CELL ? `${line.slice(0, MAX_CELL).toWellFormed()}…` : line;
  const active = /[&<>|`*_~$@\\[\]]|:(?=\/\/)|(?<=www)\./gi;
  return `<code>${short.replace(active, (character) => `&#${character.charCodeAt(0)};`)}</code>`;
}
