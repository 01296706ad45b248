// Without a trail there is the stack, and the failed command's text. A frame that has called
// another has its true line. One that a trap interrupted has it only if its line bears that out.

import { fingerprint, fingerprintOfPrinted } from "../../bash/fingerprint.ts";
import type { Source } from "../../bash/source.ts";
import type { Command, List } from "../../bash/syntax.ts";
import { nameOf, ownCommands } from "../../bash/walk.ts";
import type { Frame } from "../../protocol/fields.ts";
import type { CodeMap } from "./code_map.ts";
import { type BlamedFrame, isSubshellText } from "./evidence.ts";
import { positionsOn } from "./positions.ts";
import { type Finding, forkedIn, type Witnesses } from "./witnesses.ts";

export function blameByStack(witnesses: Witnesses): Finding {
  const { site, code, entry } = witnesses;
  const all = site.stack.frames;
  const teardown = all.findIndex(({ name }) => name === "__ft_tear_down");
  const stack = teardown < 0 ? all : all.slice(0, teardown);
  const frames = stack.filter(({ file }) => !code.sources.isRuntime(file));
  const [top, ...callers] = frames;
  const search = new Search(code, site.command);
  if (!top) {
    const topLevel = { name: "source", file: code.subject.rewrittenPath };
    return { frames: search.inside(entry === "" ? topLevel : code.functionNamed(entry)) };
  }
  const isInterrupted = stack[stack.indexOf(top) - 1]?.name.startsWith("__ft_on_");
  if (!isInterrupted || site.whose === "zsh") return { frames };
  const finding = witnesses.cause === "error" ? onItsLine(top, witnesses, search) : undefined;
  return { ...finding, frames: [...finding?.frames ?? search.inside(top), ...callers] };
}

/** The ERR trap is told a line, which old versions get wrong, as all do for a redirection. */
function onItsLine(top: Frame, { site, code }: Witnesses, search: Search): Finding | undefined {
  const source = code.sourceOf(top.file);
  if (!source) return undefined;
  const own = code.positionOf(top, site.command)?.pipeline;
  if (site.pipeStatus.every((status) => status === 0) && !own?.negated) {
    return { frames: [{ ...top, line: undefined }] };
  }
  if (own) return { frames: [top], forked: forkedIn(own, site) };
  const onLine = positionsOn(source, top.line).map(({ command }) => command);
  const forked = isSubshellText(site.command) && onLine.findLast(({ kind }) => kind === "subshell");
  if (forked) return { frames: [{ ...top, line: source.lines.numberAt(forked.start) }], forked };
  const [call, another] = onLine.filter(({ kind }) => kind === "simple");
  if (!call) return undefined;
  const name = nameOf(call) ?? "";
  const library = code.libraryFunction(name);
  const callee = another ? [] : library ? [library] : search.inside(code.functionNamed(name));
  return { frames: [...callee, top] };
}

/** Looks for a command's text in a function and all that it calls. Only a sole find is evidence. */
class Search {
  readonly #wanted: string | undefined;
  readonly #found = new Map<string, BlamedFrame[] | undefined>();

  constructor(private readonly code: CodeMap, command: string) {
    this.#wanted = fingerprintOfPrinted(command);
  }

  inside(frame: BlamedFrame | undefined): BlamedFrame[] {
    if (!frame) return [];
    const { name, file } = frame;
    return this.#within({ name, file }) ?? [{ name, file }];
  }

  #within(frame: BlamedFrame): BlamedFrame[] | undefined {
    const source = this.code.sourceOf(frame.file);
    const body = frame.name === "source" ? source?.body : this.#bodyOf(frame.name);
    if (!source || !body) return undefined;
    const ways = ownCommands(body).flatMap((command) => {
      const inner = this.#through(source, command);
      return inner ? [[...inner, { ...frame, line: source.lines.numberAt(command.start) }]] : [];
    });
    return ways.length > 0 ? ways.reduce(agreedOn) : undefined;
  }

  /** The frames below this command by which it may have run the wanted one. */
  #through(source: Source, command: Command): BlamedFrame[] | undefined {
    if (!("bodies" in command) && fingerprint(source.text, command) === this.#wanted) return [];
    const name = nameOf(command)?.replace(/["'\\]/g, "") ?? "";
    const isComputed = /^(?:eval|source|\.)$/.test(name) || /^[^/]*\$[^/]*$/.test(name);
    if (isComputed) return this.#isInAnyFunction() ? [] : undefined;
    if (!this.#found.has(name)) {
      this.#found.set(name, undefined);
      const callee = this.code.functionNamed(name);
      this.#found.set(name, callee && this.#within({ name, file: callee.file }));
    }
    return this.#found.get(name);
  }

  #isInAnyFunction(): boolean {
    return this.code.functionNames.some((name) => {
      const found = this.code.functionNamed(name);
      return found && !found.node.testHeader &&
        ownCommands(found.node.body).some((command) =>
          fingerprint(found.source.text, command) === this.#wanted
        );
    });
  }

  #bodyOf(name: string): List | undefined {
    return this.code.functionNamed(name)?.node.body;
  }
}

/** The outer frames that two ways share, and the function in which they part, without a line. */
function agreedOn(one: BlamedFrame[], other: BlamedFrame[]): BlamedFrame[] {
  const agreed: BlamedFrame[] = [];
  for (let at = 1; at <= Math.min(one.length, other.length); at++) {
    const [frame, twin] = [one.at(-at), other.at(-at)];
    if (!frame || frame.name !== twin?.name) break;
    agreed.unshift(frame.line === twin.line ? frame : { ...frame, line: undefined });
    if (frame.line !== twin.line) break;
  }
  return agreed;
}
