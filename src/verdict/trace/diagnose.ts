import { resolve } from "@std/path";
import { isCallOf, ownCommands } from "../../bash/walk.ts";
import type { Failure } from "../../events.ts";
import type { Stack } from "../../protocol/fields.ts";
import { firstOf, type ShellRecord } from "../../protocol/records.ts";
import { LOAD_ERROR_PREFIX } from "../../protocol/runtime_functions.ts";
import { decodeSubshellLogs, type SubshellLog } from "../../protocol/trail.ts";
import { hintsFor } from "../../suite/checks/hints.ts";
import type { Blame } from "../blame.ts";
import { CodeMap, type Subject } from "./code_map.ts";
import { explain } from "./explain.ts";
import { locate } from "./locate.ts";
import { type BlamedFrame, type RecordedFailure, recordedFailureIn } from "./recorded_failure.ts";
import type { Sources } from "./sources.ts";
import { type SourceLine, type Style, traceLines } from "./wording.ts";

export interface DiagnosisSettings {
  readonly sources: Sources;
  readonly style: Style;
  /** A file's path as bats would have it from the command line. */
  readonly spell: (path: string) => string;
  /** Whether a trace starts with one frame of an embedded library, as it would for one on disk. */
  readonly showsLibraryFrame: boolean;
  readonly formatPlaces: (definition: string, places: readonly SourceLine[]) => string[];
  /** The end of a file that a shell wrote; empty if it is gone. */
  readonly readEnd: (path: string, bytes: number) => string;
}

/** A shell that did not pass. */
export interface JudgedShell {
  readonly subject: Subject;
  readonly records: readonly ShellRecord[];
  readonly outputPath: string;
  readonly subshellLogPath: string;
  /** The line to report if no better one is found: the test's own. */
  readonly line: number;
}

const APPROXIMATE = "The line is approximate: the failure came at it or after it.";
const OUTPUT_END_BYTES = 16 * 1024;
const LOG_END_BYTES = 4 * 1024 * 1024;
const FAILED_LOAD = new RegExp(`^${LOAD_ERROR_PREFIX}.*\\n(?!.)`, "m");

/** Finds where failures and warnings belong, and puts them into bats' words. */
export class Diagnosis {
  constructor(private readonly settings: DiagnosisSettings) {}

  failureOf(blame: Blame, failed: JudgedShell): Failure {
    if (blame.on === "circumstance") {
      return this.atLine(failed.subject, blame.line ?? failed.line, blame.message);
    }
    const recorded = recordedFailureIn(failed.records);
    if (recorded) return this.#ofCommand(recorded, failed, blame.ending);
    return this.atLine(failed.subject, failed.line, `failed${blame.ending}`);
  }

  /** A failure that has a place but no stack. */
  atLine(subject: Subject, line: number, message: string): Failure {
    const frames = [{ name: "source", file: subject.rewrittenPath, line }];
    return {
      trace: [...this.traceOf({ cwd: "", frames }, subject, []), `  ${message}`],
      place: { file: subject.source.path, line },
      explanation: [],
    };
  }

  /** The user's frames in the stack of a call to the runtime. */
  traceOf({ frames }: Stack, subject: Subject, records: readonly ShellRecord[]): string[] {
    const code = new CodeMap(this.settings.sources, subject, records);
    return this.#trace(frames.filter(({ file }) => !this.isOurs(file)), code, []);
  }

  /** Where the user's code called the runtime, innermost first. */
  placesIn({ frames }: Stack, subject: Subject, records: readonly ShellRecord[]): SourceLine[] {
    const code = new CodeMap(this.settings.sources, subject, records);
    return frames.filter(({ file }) => !this.isOurs(file))
      .map(({ file, line }) => ({ path: code.pathOf(file), line }));
  }

  isOurs(file: string): boolean {
    return this.settings.sources.isOurs(file);
  }

  /** Relative to the working folder, if it is inside it. */
  shorten(path: string): string {
    const prefix = `${this.settings.sources.cwd}/`;
    return path.startsWith(prefix) ? path.slice(prefix.length) : path;
  }

  #ofCommand(recorded: RecordedFailure, failed: JudgedShell, ending: string): Failure {
    const { sources, readEnd } = this.settings;
    const { subject, records } = failed;
    const { site, failure } = recorded;
    const code = new CodeMap(sources, subject, records, site?.stack.cwd);
    const output = (): string => readEnd(failed.outputPath, OUTPUT_END_BYTES);
    const logs = (): SubshellLog[] =>
      decodeSubshellLogs(readEnd(failed.subshellLogPath, LOG_END_BYTES));
    // As in bats, a helper that top-level code could not load is named by its `load` alone.
    const isFailedLoad = failure.entry === "" && FAILED_LOAD.test(output());
    const frames = this.#shown(locate(recorded, { code, output, logs })).slice(
      isFailedLoad ? -1 : 0,
    );
    const [innermost, outermost] = [frames[0], frames.at(-1)];
    if (!innermost || !outermost) {
      return { trace: [`${failure.entry || "the file"} failed${ending}`], explanation: [] };
    }
    const { open, close } = this.#styleOf(records);
    const written = code.sourceOf(outermost.file)?.lines.get(outermost.line).trim() ?? "";
    const hints = hintsFor({
      source: subject.source,
      line: outermost.file === subject.rewrittenPath ? outermost.line : undefined,
      command: site?.command ?? "",
      status: Number(failure.status),
      output: output(),
    });
    if (innermost.isApproximate) hints.unshift(APPROXIMATE);
    const hasReturned = !site?.stack.frames.some(({ name }) => name === innermost.name);
    return {
      trace: [...this.#trace(frames, code, records), `  ${open}${written}${close} failed${ending}`],
      place: { file: resolve(sources.cwd, code.pathOf(outermost.file)), line: outermost.line },
      ...hints.length > 0 && { hints },
      ...explain(records, (name) => hasReturned && declares(code, innermost, name)),
    };
  }

  /** Drops the internal frames of embedded libraries. */
  #shown(frames: readonly BlamedFrame[]): BlamedFrame[] {
    const { sources, showsLibraryFrame } = this.settings;
    const firstOwn = frames.findIndex(({ file }) => !sources.isLibrary(file));
    return frames.filter(({ file }, at) =>
      !sources.isLibrary(file) || (showsLibraryFrame && at === firstOwn - 1)
    );
  }

  #styleOf(records: readonly ShellRecord[]): Style {
    const own = firstOf(records, "style");
    return own?.format ? own : this.settings.style;
  }

  #trace(frames: readonly BlamedFrame[], code: CodeMap, records: readonly ShellRecord[]): string[] {
    const { sources, spell, formatPlaces } = this.settings;
    const { source, testFunction } = code.subject;
    const shown = frames.map(({ name, file, line }) => {
      const path = code.pathOf(file);
      return {
        name: name === testFunction?.name ? undefined : name,
        path: this.shorten(path === source.path ? spell(path) : path),
        line,
      };
    });
    const definition = firstOf(records, "custom-format")?.definition ?? "";
    return traceLines(shown, {
      style: this.#styleOf(records),
      cwd: sources.cwd,
      custom: (places) => formatPlaces(definition, places),
    });
  }
}

function declares(code: CodeMap, frame: BlamedFrame, variable: string): boolean {
  return ownCommands(code.functionNamed(frame.name)?.node.body ?? []).some((command) =>
    isCallOf(command, "local", "declare", "typeset") &&
    command.words.some(({ text }) => text.split("=", 1)[0] === variable)
  );
}
