// Holds the records of one earlier run against the project as it is now, and says why one no longer
// holds. record.ts has the rule.

import { basename } from "@std/path";
import { IGNORE_PREFIX, KEY_CONDITION, mentionOfCondition } from "../inputs/conditions.ts";
import { type Input, parseInput, UNTRUSTED } from "../inputs/versions.ts";
import { memoize } from "../memoize.ts";
import { isCalledByRuntime } from "../scripts/calls.ts";
import { mentionOf, mentionOfFile } from "../scripts/mentions.ts";
import { functionOf } from "../scripts/outline.ts";
import type { CurrentState } from "./current_state.ts";
import type { RecordedRun, TestDependencies } from "./record.ts";

export interface Reason {
  readonly text: string;
  /** It is not particular to this test: every test of the same run has it. */
  readonly isGeneral?: boolean;
}

/** A change that affects only the tests whose code matches. */
interface NamedChange {
  readonly text: string;
  readonly mention: RegExp;
}

export class Comparison {
  /** Why no record of the run holds. */
  readonly #general?: string;
  readonly #named: NamedChange[] = [];

  constructor(private readonly run: RecordedRun, private readonly now: CurrentState) {
    const causes: string[] = [];
    for (const name of differingKeys(run.conditions, now.conditions)) {
      const variable = name.startsWith("$") ? name.slice(1) : undefined;
      if (variable && now.snapshot.exclusions.hasVariable(variable)) continue;
      // To ignore more spoils no record.
      if (name.startsWith(IGNORE_PREFIX) && name in now.conditions) continue;
      const mention = mentionOfCondition(name);
      if (mention) this.#named.push({ text: `${name} changed`, mention });
      else causes.push(name);
    }
    this.#general = causes.includes(KEY_CONDITION)
      ? `${KEY_CONDITION} changed; where the home folder does not last, set FREETAIL_STATE_KEY`
      : summaryOf(causes.map((name) => `${name} changed`));
    for (const name of differingKeys(run.minorNames, now.snapshot.minorNames)) {
      if (now.isExcluded(name)) continue;
      const text = `${now.show(name)} came, went or changed its mode, and its code names that`;
      this.#named.push({ text, mention: mentionOfFile(basename(name)) });
    }
  }

  /** Undefined if nothing that the test depends on has changed. */
  reasonFor(dependencies: TestDependencies): Reason | undefined {
    if (this.#general) return { text: this.#general, isGeneral: true };
    const inLists = dependencies.lists.values().map(this.#changeInList).find(Boolean);
    if (inLists) return inLists;
    const scripts = Object.keys(dependencies.parts).filter((name) =>
      this.#hasChanged(`file:${name}`)
    );
    // Code is searched as it is now, which is as it was once no part has changed.
    const text =
      scripts.values().map((name) => this.#changeInParts(name, dependencies)).find(Boolean) ??
        scripts.values().map((name) => this.#changeInFunctions(name, dependencies)).find(Boolean) ??
        this.#named.find(({ mention }) => this.#mentions(dependencies, mention))?.text;
    return text === undefined ? undefined : { text };
  }

  #hasChanged(input: Input): boolean {
    return !this.now.isExcluded(parseInput(input).name) &&
      this.run.versions[input] !== this.now.versions.of(input).version;
  }

  readonly #changeInList = memoize((index: number): Reason | undefined => {
    const { inputs = [], cause } = this.run.lists[index] ?? {};
    const input = inputs.find((each) => this.#hasChanged(each));
    if (input === undefined) return undefined;
    const change = this.#describe(input);
    if (cause === "unheard") {
      return { text: `${change}, and it is not known which tests read it`, isGeneral: true };
    }
    return { text: cause ? `${change}, and it runs a program that goes by dates` : change };
  });

  #describe(input: Input): string {
    const { kind, name } = parseInput(input);
    const shown = this.now.show(name);
    if (this.run.versions[input] === UNTRUSTED) return `${shown} changed during the last run`;
    if (kind === "list") return `the list of ${shown}/ changed`;
    return kind === "git" ? `the refs or settings in ${shown} changed` : `${shown} changed`;
  }

  #changeInParts(name: string, { parts, seesLines }: TestDependencies): string | undefined {
    if (this.run.versions[`file:${name}`] === UNTRUSTED) return this.#describe(`file:${name}`);
    const shown = this.now.show(name);
    const [before, now] = [this.run.outlines[name]?.parts, this.now.outlineOf(name)?.parts];
    if (!before || !now) return `${shown} changed, and cannot be compared part by part`;
    const ids = parts[name] ?? [];
    const changed = ids.find((id) => !now[id] || now[id][0] !== before[id]?.[0]);
    if (changed !== undefined) {
      const owner = functionOf(changed);
      if (owner?.isTest) return "its own text changed";
      return `${owner?.name ?? "top-level code"} changed in ${shown}`;
    }
    const hasMoved = seesLines && ids.some((id) => now[id]?.[1] !== before[id]?.[1]);
    return hasMoved ? `lines moved in ${shown}, and it may see their numbers` : undefined;
  }

  #changeInFunctions(script: string, dependencies: TestDependencies): string | undefined {
    const name = this.#redefinedIn(script).find((name) =>
      dependencies.callPrefixes.some((prefix) => name.startsWith(prefix)) ||
      this.#mentions(dependencies, mentionOf(name)) || isCalledByRuntime(name) ||
      // In POSIX mode, bash exits at the definition of such a name.
      (/\W/.test(name) && this.#mentions(dependencies, /posix|POSIX/))
    );
    return name &&
      `${name}() came, went or moved in ${this.now.show(script)}, and it could call that`;
  }

  readonly #redefinedIn = memoize((script: string): string[] =>
    differingKeys(
      this.run.outlines[script]?.definitions ?? {},
      this.now.outlineOf(script)?.definitions ?? {},
    )
  );

  /** Any file that a test read may be code, as for `sh` or `awk`. */
  #mentions({ parts, lists }: TestDependencies, mention: RegExp): boolean {
    return Object.entries(parts).some(([name, ids]) =>
      ids.some((id) => mention.test(this.now.codeOf(name).get(id) ?? ""))
    ) || lists.some((index) => this.#listMentions(`${index} ${mention.source}`));
  }

  readonly #listMentions = memoize((indexAndPattern: string): boolean => {
    const mention = new RegExp(indexAndPattern.replace(/^\d+ /, ""));
    const { inputs = [] } = this.run.lists[parseInt(indexAndPattern)] ?? {};
    return inputs.map(parseInput).some(({ kind, name }) =>
      // What is in a tree is not read, and so may mention anything.
      kind === "tree"
        ? !name.endsWith("/index")
        : kind === "file" && mention.test(this.now.textOf(name))
    );
  });
}

/** The first of several causes, and how many more there are. */
export function summaryOf([first, ...others]: readonly string[]): string | undefined {
  return others.length > 0 ? `${first} (and ${others.length} more)` : first;
}

function differingKeys(a: Record<string, string>, b: Record<string, string>): string[] {
  const [before, now] = [new Map(Object.entries(a)), new Map(Object.entries(b))];
  return [...new Set([...before.keys(), ...now.keys()])]
    .filter((key) => before.get(key) !== now.get(key));
}
