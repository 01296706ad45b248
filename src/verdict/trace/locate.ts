// bash knows the line of a failure only when errexit strikes. For `return`, `exit`, a signal, an
// unset variable or a function's closing `a && b`, it knows the command's text and no more. This
// finds that command in the source, going down into the functions called on the way.

import { fingerprint, fingerprintOfPrinted } from "../../bash/fingerprint.ts";
import type { Source } from "../../bash/source.ts";
import type { Command, List } from "../../bash/syntax.ts";
import { functionsIn, isCallOf, nameOf, ownCommands } from "../../bash/walk.ts";
import { countMarks } from "../../suite/exit_marks.ts";
import type { CodeMap, LocatedFunction, Sources, Subject } from "./code_map.ts";
import type { Evidence, Frame, ReturnedCall } from "./evidence.ts";

/** The user's frames of a failure, innermost first, each with the right line. */
export function locate(
  evidence: Evidence,
  map: CodeMap,
  sources: Sources,
  subject: Subject,
): Frame[] {
  const search = new Search(evidence, map, subject);
  // A teardown that follows `skip` runs on top of the test's own stack.
  const teardown = evidence.frames.findIndex(({ name }) => name === "__ft_tear_down");
  const stack = teardown < 0 ? evidence.frames : evidence.frames.slice(0, teardown);
  const frames = stack.filter(({ file }) => !sources.isOurs(file));
  if (frames.length === 0) return search.inReturnedEntry();

  const [top, ...callers] = frames;
  const called = stack[stack.indexOf(top) - 1].name;
  const isInTrap = /^__ft_(?:on_|lazy$)/.test(called);
  if (!isInTrap) {
    return [
      ...stack.slice(0, stack.indexOf(top)).slice(-1).filter(({ file }) => sources.isLibrary(file)),
      ...frames,
    ];
  }
  if (evidence.cause !== "error") return [...search.inFrame(top), ...callers];
  if (evidence.command.startsWith("(") && evidence.subshellError) {
    const inner = evidence.subshellError.frames.filter(({ file }) => !sources.isOurs(file));
    if (search.subshellHolds(top, inner.at(-frames.length))) return inner;
  }
  if (!evidence.lastCalls) return [...search.atLine(top), ...callers];
  const depth = evidence.frames.length - stack.indexOf(top) + 1;
  const lastCall = evidence.lastCalls.find((call) =>
    call.depth === depth && call.caller === top.name
  );
  return [...search.fromCall(top, lastCall), ...callers];
}

class Search {
  readonly #wanted: string | undefined;
  readonly #visited = new Set<string>();

  constructor(
    private readonly evidence: Evidence,
    private readonly map: CodeMap,
    private readonly subject: Subject,
  ) {
    this.#wanted = fingerprintOfPrinted(evidence.command);
  }

  /** The hook or test has returned its failure, or the file's top-level code has. */
  inReturnedEntry(): Frame[] {
    const { source, rewrittenPath: file } = this.subject;
    if (this.evidence.entry === "") return this.#inListOrAtEnd("source", file, source, source.body);
    const entry = this.map.functionNamed(this.evidence.entry);
    return entry ? this.#inListOrAtEnd(entry.name, entry.file, entry.source, entry.node.body) : [];
  }

  /** The frame's function was running the command, at an unknown line. */
  inFrame(frame: Frame): Frame[] {
    const source = this.map.sourceOf(frame.file);
    const running = this.map.functionNamed(frame.name);
    const list = frame.name === "source" ? source?.body : running?.node.body;
    if (!source || !list) return [frame];
    const opening = running ? source.lines.numberAt(running.node.start) : frame.line;
    const commands = ownCommands(list);
    return this.#among(commands, frame, source, opening) ?? this.#below(commands, frame, source) ??
      [{ ...frame, line: opening }];
  }

  /** The frame's line failed: either by itself, or because a function it called returned. */
  atLine(frame: Frame): Frame[] {
    const source = this.map.sourceOf(frame.file);
    if (!source) return [frame];
    const subshell = this.#failedSubshells(source, frame).at(-1);
    if (subshell) return [{ ...frame, line: source.lines.numberAt(subshell.start) }];
    const commands = this.#commandsOn(source, frame);
    if (commands.some((command) => this.#matches(source, command))) return [frame];
    const below = this.#below(commands.filter(({ kind }) => kind === "simple"), frame, source);
    if (below) return [...below.slice(0, -1), frame];
    const builtIn = commands.map((command) => this.map.libraryFunction(nameOf(command))).findLast(
      Boolean,
    );
    if (builtIn) return [builtIn, frame];
    // An older bash may give the line of an enclosing command, or of the function.
    const isCall = commands.some(({ kind }) => kind === "simple");
    return isCall ? [frame] : this.inFrame(frame);
  }

  /** The frame failed in the last call that it made, or in a command after that. */
  fromCall(frame: Frame, call: ReturnedCall | undefined): Frame[] {
    if (call?.command === this.evidence.command) return this.atLine({ ...frame, line: call.line });
    const source = this.map.sourceOf(frame.file);
    if (!source) return [frame];
    const lineOf = ({ start }: Command): number => source.lines.numberAt(start);
    const later = this.#commandsOf(source, frame).filter((each) =>
      lineOf(each) >= (call?.line ?? 0)
    );
    const failed = later.find((command) => this.#matches(source, command)) ??
      later.find((command) => isCallOf(command, "eval", "command", "builtin"));
    return failed ? [{ ...frame, line: lineOf(failed) }] : this.inFrame(frame);
  }

  subshellHolds(outer: Frame, inner: Frame | undefined): boolean {
    const source = this.map.sourceOf(outer.file);
    if (!source || inner?.file !== outer.file) return false;
    return this.#failedSubshells(source, outer).some((each) => spans(source, each, inner.line));
  }

  /** The candidates, if a subshell failed. Before bash 5 the frame's line says nothing of which. */
  #failedSubshells(source: Source, frame: Frame): Command[] {
    if (!/^\((?!\()/.test(this.evidence.command)) return [];
    const all = this.#commandsOf(source, frame).filter(({ kind }) => kind === "subshell");
    const onLine = all.filter((command) => spans(source, command, frame.line));
    if (onLine.length > 0) return onLine;
    const equal = all.filter((command) => fingerprint(source.text, command) === this.#wanted);
    return equal.length > 0 ? equal : all;
  }

  #commandsOn(source: Source, frame: Frame): Command[] {
    return this.#commandsOf(source, frame).filter((command) => spans(source, command, frame.line));
  }

  #commandsOf(source: Source, { name, line }: Frame): Command[] {
    const owner = this.map.functionNamed(name)?.node ??
      functionsIn(source.body).findLast((node) => name !== "source" && spans(source, node, line));
    return ownCommands(owner?.body ?? source.body);
  }

  #inListOrAtEnd(name: string, file: string, source: Source, list: List): Frame[] {
    const last = list.at(-1);
    if (!last) return [];
    const frame = { name, file, line: source.lines.numberAt(last.start) };
    const commands = ownCommands(list);
    return this.#inFunction(commands, frame, source, frame.line) ?? [frame];
  }

  /** The last command ran either here or in a callee; the later in the source is the likelier. */
  #inFunction(
    commands: Command[],
    frame: Frame,
    source: Source,
    opening: number,
  ): Frame[] | undefined {
    const here = this.#among(commands, frame, source, opening);
    if (here && /^(?:return|exit)\b/.test(this.evidence.command)) return here;
    const later = commands.filter(({ start }) =>
      !here || source.lines.numberAt(start) > here[0].line
    );
    return this.#below(later, frame, source) ?? here;
  }

  #among(commands: Command[], frame: Frame, source: Source, opening: number): Frame[] | undefined {
    const equal = commands.filter((command) => this.#matches(source, command));
    if (equal.length === 0) return undefined;
    const at = (
      command: Command,
    ): Frame[] => [{ ...frame, line: source.lines.numberAt(command.start) }];
    if (equal.length > 1 && isCallOf(equal[0], "return", "exit")) {
      const { source: own, rewrittenPath } = this.subject;
      const marked = equal.find((command) =>
        spans(source, command, this.evidence.returnLine ?? 0)
      ) ??
        (source === own && rewrittenPath !== own.path && equal[countMarks(this.evidence.command)]);
      // In a helper file nothing tells them apart. Naming the function blames no wrong line.
      return marked ? at(marked) : [{ ...frame, line: opening }];
    }
    const exact = equal.filter(({ start, end }) =>
      source.text.slice(start, end) === this.evidence.command
    );
    const candidates = exact.length > 0 ? exact : equal;
    const hasReturned = this.evidence.cause === "error" || this.evidence.cause === "return";
    return at(candidates.at(hasReturned ? -1 : 0)!);
  }

  #below(commands: Command[], frame: Frame, source: Source): Frame[] | undefined {
    for (const call of commands.toReversed()) {
      const name = nameOf(call)?.replace(/["'\\]/g, "");
      if (name === undefined) continue;
      const found = name.includes("$") ? this.#inAnyCallee(frame) : this.#inCalleeNamed(name);
      if (found) return [...found, { ...frame, line: source.lines.numberAt(call.start) }];
    }
  }

  #inCalleeNamed(name: string): Frame[] | undefined {
    if (this.#visited.has(name)) return undefined;
    this.#visited.add(name);
    const callee = this.map.functionNamed(name);
    return callee && this.#inCallee(callee);
  }

  /** For a call such as `"$@"`: the one function that has the command, if there is only one. */
  #inAnyCallee(caller: Frame): Frame[] | undefined {
    if (this.#visited.has("$")) return undefined;
    this.#visited.add("$");
    const holders = this.map.functionNames.filter((name) => name !== caller.name).flatMap(
      (name) => {
        const callee = this.map.functionNamed(name);
        const holds = callee && !callee.node.testHeader &&
          ownCommands(callee.node.body).some((command) => this.#matches(callee.source, command));
        return holds ? [callee] : [];
      },
    );
    return holders.length === 1 ? this.#inCallee(holders[0]) : undefined;
  }

  #inCallee({ name, file, source, node }: LocatedFunction): Frame[] | undefined {
    const line = source.lines.numberAt(node.start);
    return this.#inFunction(ownCommands(node.body), { name, file, line }, source, line);
  }

  #matches(source: Source, command: Command): boolean {
    const isSingle = !("bodies" in command);
    return isSingle && fingerprint(source.text, command) === this.#wanted;
  }
}

function spans({ lines }: Source, { start, end }: Command, line: number): boolean {
  return lines.numberAt(start) <= line && line <= lines.numberAt(end - 1);
}
