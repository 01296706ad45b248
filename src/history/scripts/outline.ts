// Divides a script into parts that a test may or may not enter: its top level, its functions, and
// the bodies of its branches and loops. A part's code is its text without the parts inside it.
// So if no part that a test entered has changed, the test would take the same way again.

import type { Source } from "../../bash/source.ts";
import type { Command, FunctionDefinition, List, Span, Statement } from "../../bash/syntax.ts";
import { isCallOf } from "../../bash/walk.ts";
import { BareText } from "./bare_text.ts";

export interface Part {
  /** The path to it, such as `/main()/2`. It holds while the parts around it keep their code. */
  readonly id: string;
  readonly parent?: Part;
  readonly span: Span;
  /** For a body, the command that bash announces first on entering it. */
  readonly entry?: Command;
  readonly code: string;
  /** The line of each of its own statements. */
  readonly lines: readonly number[];
  /** One of its own statements runs in the background. */
  readonly startsJob: boolean;
}

interface PartDraft extends Part {
  code: string;
  startsJob: boolean;
  readonly lines: number[];
  readonly holes: Hole[];
  readonly names: Map<string, number>;
}

interface Hole extends Span {
  readonly filler: string;
}

export const TOP_LEVEL = "";

/** Only at its start does a statement have the status of the one before. */
const READS_STATUS = /^(?:.*(?:\$\{?\?|PIPESTATUS)|(?:exit|return)\b)/;

export interface Outline {
  /** The top level comes first, and each part before those inside it. */
  readonly parts: readonly Part[];
  /** For each function that the top level defines: how many statements could call it before that. */
  readonly definitions: ReadonlyMap<string, readonly number[]>;
}

export function outlineOf(source: Source): Outline {
  const parts: PartDraft[] = [];
  const add = (name: string, span: Span, parent?: PartDraft, entry?: Command): PartDraft => {
    const count = parent?.names.get(name) ?? 0;
    parent?.names.set(name, count + 1);
    const id = parent
      ? `${parent.id}/${encodeName(name)}${name && !count ? "" : count}`
      : TOP_LEVEL;
    const part = {
      id,
      parent,
      span,
      entry,
      code: "",
      startsJob: false,
      lines: [],
      holes: [],
      names: new Map(),
    };
    parts.push(part);
    return part;
  };
  const addFunction = (node: FunctionDefinition, parent: PartDraft, filler: string): void => {
    parent.holes.push({ start: node.start, end: node.end, filler });
    visit(node.body, add(`${node.testHeader ? "@" : ""}${node.name}()`, node, parent));
  };
  const visit = (list: List, part: PartDraft): void => {
    for (const statement of list) {
      part.startsJob ||= statement.background;
      part.lines.push(source.lines.numberAt(statement.start));
      for (const command of statement.pipelines.flatMap(({ commands }) => commands)) {
        visitCommand(command, part);
      }
    }
  };
  // Substitutions stay whole: in them, bash's line numbers are its own invention.
  const visitCommand = (command: Command, part: PartDraft): void => {
    part.startsJob ||= isCallOf(command, "coproc", "setsid", "nohup");
    if (command.kind === "function") {
      if (command.redirected) visit(command.body, part);
      else addFunction(command, part, `\0${command.name}\0`);
    } else if ("bodies" in command) {
      command.conditions.forEach((list) => visit(list, part));
      for (const body of command.bodies) {
        const isBranch = command.kind !== "group" && command.kind !== "subshell";
        const entry = isBranch ? firstAnnounced(body) : undefined;
        const span = entry && spanOf(body, source);
        if (span) part.holes.push({ ...span, filler: "\0" });
        visit(body, span ? add("", span, part, entry) : part);
      }
    }
  };

  // A definition may move, as long as it passes nothing that could call it.
  const top = add("", { start: 0, end: source.text.length });
  const definitions = new Map<string, number[]>();
  let callers = 0;
  // A definition succeeds, which shows in `$?` after it and in the status of the whole script.
  const statuses: number[] = [];
  let isStatusZero = true;
  for (const statement of source.body) {
    const command = soleCommandOf(statement);
    if (command?.kind === "function" && !command.redirected) {
      const isTest = source.text.startsWith("@test", command.start);
      // A title that runs code or assigns does so for every test of the file.
      addFunction(command, top, isTest && /`|\$\(|\$\{.*=/.test(command.name) ? command.name : "");
      if (!isTest) definitions.set(command.name, [...definitions.get(command.name) ?? [], callers]);
      isStatusZero = true;
    } else {
      visit([statement], top);
      if (READS_STATUS.test(source.text.slice(statement.start, statement.end))) {
        statuses.push(Number(isStatusZero));
      }
      isStatusZero = command !== undefined && isPlainAssignment(command);
      if (!isStatusZero) callers++;
    }
  }
  const bare = new BareText(source);
  for (const part of parts) part.code = codeOf(part, bare);
  top.code += `\0${statuses.join("")}${Number(isStatusZero)}`;
  return { parts, definitions };
}

/** How to name a part to the user: by the function that it is, or is in. */
export function functionOf(id: string): { name: string; isTest: boolean } | undefined {
  const name = id.split("/").findLast((step) => step.includes("()"))?.replace(/\d*$/, "");
  return name === undefined
    ? undefined
    : { name: name.replaceAll("\0", "/"), isTest: name.startsWith("@") };
}

function encodeName(name: string): string {
  return name.replaceAll("/", "\0");
}

function codeOf({ span, holes }: PartDraft, bare: BareText): string {
  const pieces: string[] = [];
  let from = span.start;
  for (const { start, end, filler } of holes.toSorted((a, b) => a.start - b.start)) {
    pieces.push(bare.slice(from, start), filler);
    from = end;
  }
  pieces.push(bare.slice(from, span.end));
  // A definition that is taken out leaves the end of its line behind.
  return pieces.map((piece) => piece.replace(/^\n|\n$/g, "")).filter(Boolean).join("\n");
}

function soleCommandOf({ pipelines, background }: Statement): Command | undefined {
  const [{ commands, negated }] = pipelines;
  return pipelines.length + commands.length === 2 && !background && !negated
    ? commands[0]
    : undefined;
}

function isPlainAssignment(command: Command): boolean {
  return command.kind === "simple" && command.words.length === 0 && !command.redirected &&
    command.assignments.every(({ text }) => !/`|[$<>]\(/.test(text));
}

/** Undefined where a body could be entered, and matter, without the DEBUG trap being run. */
function firstAnnounced([first]: List): Command | undefined {
  const command = first?.pipelines[0].commands[0];
  if (command?.kind === "simple") {
    return command.words.length + command.assignments.length > 0 ? command : undefined;
  }
  if (!command || command.redirected || command.kind === "function") return undefined;
  if (!("bodies" in command) || command.kind === "case") return command;
  if (command.kind === "for") return undefined;
  return firstAnnounced(command.conditions[0] ?? command.bodies[0] ?? []);
}

/** A body takes in the here-documents that follow its last line. */
function spanOf(body: List, { text, hereDocuments }: Source): Span {
  const [start = 0, last = 0] = [body[0]?.start, body.at(-1)?.end];
  let end = last;
  let next = text[last] === "\n" ? last + 1 : -1;
  for (const document of hereDocuments) {
    if (document.start === next) [end, next] = [document.end - 1, document.end];
  }
  return { start, end };
}
