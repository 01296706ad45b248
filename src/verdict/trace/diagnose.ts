import { resolve } from "@std/path";
import { isCallOf, ownCommands } from "../../bash/walk.ts";
import type { Failure } from "../../events.ts";
import { CodeMap, type Sources, type Subject } from "./code_map.ts";
import type { Evidence, Frame, Stack, Style } from "./evidence.ts";
import { explain } from "./explain.ts";
import { locate } from "./locate.ts";

export interface Place {
  readonly path: string;
  readonly line: number;
}

/** Calls the user's bats_format_file_line_reference_custom for each place. */
export type CustomFormat = (definition: string, places: readonly Place[]) => string[];

/** Puts failures and warnings into bats' words. */
export class Diagnosis {
  constructor(
    private readonly sources: Sources,
    private readonly style: Style,
    private readonly customFormat: CustomFormat,
  ) {}

  /** `ending` follows the word "failed", as in " with status 2". */
  ofFailure(evidence: Evidence, subject: Subject, ending: string): Failure {
    const map = new CodeMap(this.sources, subject, evidence);
    const frames = locate(evidence, map, this.sources, subject);
    const outermost = frames.at(-1);
    if (!outermost) {
      return { trace: [`${evidence.entry || "the file"} failed${ending}`], explanation: [] };
    }
    const style = evidence.style?.format ? evidence.style : this.style;
    const code = map.sourceOf(outermost.file)?.lines.get(outermost.line).trim() ?? "";
    const hasReturned = !evidence.frames.some(({ name }) => name === frames[0].name);
    return {
      trace: [
        ...this.#trace(frames, map, subject, style, evidence.customFormat),
        `  ${style.open}${code}${style.close} failed${ending}`,
      ],
      place: { file: resolve(this.sources.cwd, map.pathOf(outermost.file)), line: outermost.line },
      explanation: explain(evidence, (name) => hasReturned && declares(map, frames[0], name)),
    };
  }

  /** A failure that has a place but no stack. */
  atLine(subject: Subject, line: number, message: string): Failure {
    const frame = { name: "source", file: subject.rewrittenPath, line };
    return {
      trace: [...this.traceOf({ cwd: "", frames: [frame] }, subject), `  ${message}`],
      place: { file: subject.source.path, line },
      explanation: [],
    };
  }

  /** The user's frames in the stack of a call to the runtime. */
  traceOf(stack: Stack, subject: Subject): string[] {
    const frames = stack.frames.filter(({ file }) => !this.sources.isOurs(file));
    return this.#trace(frames, this.#plainMap(stack, subject), subject, this.style);
  }

  /** Where the user's code called the runtime, innermost first. */
  placesIn(stack: Stack, subject: Subject): Place[] {
    const map = this.#plainMap(stack, subject);
    return stack.frames.filter(({ file }) => !this.sources.isOurs(file))
      .map(({ file, line }) => ({ path: map.pathOf(file), line }));
  }

  /** Relative to the working folder, if it is inside it. */
  shorten(path: string): string {
    const prefix = `${this.sources.cwd}/`;
    return path.startsWith(prefix) ? path.slice(prefix.length) : path;
  }

  #plainMap({ cwd }: Stack, subject: Subject): CodeMap {
    return new CodeMap(this.sources, subject, { cwd, copies: new Map(), functions: "" });
  }

  #trace(frames: Frame[], map: CodeMap, subject: Subject, style: Style, custom = ""): string[] {
    const places = frames.map(({ file, line }) => ({ path: this.shorten(map.pathOf(file)), line }));
    const references = style.format === "custom"
      ? this.customFormat(custom, places)
      : places.map((place) => this.#reference(place, style.format));
    return frames.map(({ name }, index) => {
      const isLast = index === frames.length - 1;
      const isUnnamed = name === subject.testFunction?.name || (isLast && name === "source");
      return (index === 0 ? "(" : " ") +
        (isUnnamed ? "" : `from function ${style.open}${name}${style.close} `) +
        (isLast ? `in test file ${references[index]})` : `in file ${references[index]},`);
    });
  }

  #reference({ path, line }: Place, format: string): string {
    if (format === "uri") return `file://${resolve(this.sources.cwd, path)}:${line}`;
    return format === "colon" ? `${path}:${line}` : `${path}, line ${line}`;
  }
}

function declares(map: CodeMap, frame: Frame, variable: string): boolean {
  return ownCommands(map.functionNamed(frame.name)?.node.body ?? []).some((command) =>
    isCallOf(command, "local", "declare", "typeset") &&
    command.words.some(({ text }) => text.split("=", 1)[0] === variable)
  );
}
