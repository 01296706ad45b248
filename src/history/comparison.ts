// Whether a record still holds, and if not, why. When in doubt, it does not.

import { dirname, join, relative } from "@std/path";
import { isPassingVariable } from "./conditions.ts";
import { differOnlyInContent, UNKNOWN } from "./files.ts";
import { functionOf } from "./outline.ts";
import type { Present } from "./present.ts";
import type { Reach } from "./reach.ts";
import type { Records, State } from "./records.ts";

export interface Reason {
  readonly text: string;
  /** It is not of this test's own doing: every test of the same state has it. */
  readonly isGeneral?: boolean;
}

/** How the present differs from one earlier state. */
interface Difference {
  /** A change that no record accounts for. */
  readonly general?: string;
  /** Scripts and test files whose content has changed. */
  readonly edited: readonly string[];
  /** Test files that have come or gone. */
  readonly moved: readonly string[];
  readonly passingVariables: readonly string[];
}

export class Comparison {
  readonly #differences = new Map<State, Difference>();
  readonly #validity = new Map<string, boolean>();
  readonly #scripts: ReadonlySet<string>;
  readonly #testFiles: ReadonlySet<string>;

  constructor(
    private readonly records: Records,
    private readonly present: Present,
    private readonly cwd: string,
  ) {
    const tests = Object.entries(records.tests);
    const { root, testFiles } = present.setting;
    const recorded = new Set(tests.map(([key]) => join(root, key.slice(0, key.indexOf("\t")))));
    this.#testFiles = new Set(
      [...testFiles, ...recorded].map((path) => present.nameOfTestFile(path)),
    );
    this.#scripts = new Set(tests.flatMap(([, { reach }]) => Object.keys(reach?.entered ?? {})));
  }

  /** Undefined if nothing that the test depends on has changed since `state`. */
  reasonFor(reach: Reach, state: State): Reason | undefined {
    const difference = this.#differences.get(state) ?? this.#differenceFrom(state);
    this.#differences.set(state, difference);
    if (difference.general) return { text: difference.general, isGeneral: true };
    const { edited, moved, passingVariables } = difference;
    const unseen = reach.isWitnessed
      ? undefined
      : edited.find((name) => !this.#testFiles.has(name));
    if (unseen !== undefined) {
      const text = `${this.#show(unseen)} changed, and it is not known which tests read it`;
      return { text, isGeneral: true };
    }
    const variable = passingVariables.find((name) => reach.variables.includes(name));
    const listed = moved.find((name) => reach.listed.includes(dirname(name)));
    const text = edited.values().map((name) => this.#changeIn(name, reach, state)).find(Boolean) ??
      this.#changeInOthers(reach) ?? (variable && `$${variable} changed`) ??
      moved.filter((name) => reach.read.includes(name) || Object.hasOwn(reach.entered, name))
        .map((name) => `${this.#show(name)} is gone`)[0] ??
      (listed && `${this.#show(listed)} came or went, in a folder that it lists`);
    return text ? { text } : undefined;
  }

  #differenceFrom(state: State): Difference {
    const { present, present: { setting: { ignoring, root } } } = this;
    const [edited, moved, passingVariables, causes]: [string[], string[], string[], string[]] = [
      [],
      [],
      [],
      [],
    ];
    for (const name of differingKeys(state.conditions, present.conditions)) {
      const variable = name.startsWith("$") ? name.slice(1) : undefined;
      if (variable && ignoring.hasVariable(variable)) continue;
      if (variable && isPassingVariable(variable)) passingVariables.push(variable);
      else causes.push(`${name} changed`);
    }
    const [before, now] = [new Map(Object.entries(state.files)), present.files];
    for (const name of differingKeys(state.files, now)) {
      const [old, current, shown] = [before.get(name), now[name], this.#show(name)];
      const isTestFile = this.#testFiles.has(name);
      if (old === undefined || current === undefined) {
        if (isTestFile) moved.push(name);
        else if (old === undefined) causes.push(`${shown} is new`);
        else if (!ignoring.hasFile(join(root, name))) causes.push(`${shown} is gone`);
      } else if (old === UNKNOWN) causes.push(`${shown} changed during the last run`);
      else if (isTestFile) edited.push(name);
      else if (!differOnlyInContent(old, current)) causes.push(`${shown} changed in kind or mode`);
      else if (this.#scripts.has(name) && !present.hasOtherNames(name)) edited.push(name);
      else causes.push(`${shown} changed, and no record accounts for it`);
    }
    const more = causes.length > 1 ? ` (and ${causes.length - 1} more)` : "";
    return { general: causes[0] && causes[0] + more, edited, moved, passingVariables };
  }

  #changeIn(name: string, reach: Reach, state: State): string | undefined {
    const { present, records } = this;
    const shown = this.#show(name);
    if (reach.read.includes(name)) return `${shown} changed, and it depends on all of that file`;
    const ids = Object.hasOwn(reach.entered, name) ? reach.entered[name] : undefined;
    if (!ids) return undefined;
    const before = records.outlines[state.files[name] ?? ""];
    const now = this.#isValid(name) ? present.outlines[present.files[name] ?? ""] : undefined;
    if (!before || !now) return `${shown} changed, and cannot be compared part by part`;
    const changed = ids.find((id) => !now[id] || now[id][0] !== before[id]?.[0]);
    if (changed !== undefined) {
      const owner = functionOf(changed);
      if (owner?.isTest) return "its own text changed";
      return `${owner?.name ?? "top-level code"} changed in ${shown}`;
    }
    const hasMoved = reach.seesLines && ids.some((id) => now[id]?.[1] !== before[id]?.[1]);
    return hasMoved ? `lines moved in ${shown}, and it may see their numbers` : undefined;
  }

  #changeInOthers({ others }: Reach): string | undefined {
    const { versions, realRoot } = this.present;
    const [path] = Object.entries(others).find(([path, old]) => versions.of(path) !== old) ?? [];
    return path && `${this.#show(relative(realRoot, path))} changed`;
  }

  /** bash has just parsed the test files, to gather their tests. */
  #isValid(name: string): boolean {
    const script = this.present.scriptNamed(name);
    const isValid = this.#validity.get(name) ??
      Boolean(
        script && (this.#testFiles.has(name) || script.isValid(this.present.setting.shells[0])),
      );
    this.#validity.set(name, isValid);
    return isValid;
  }

  #show(name: string): string {
    const path = join(this.present.setting.root, name);
    return name.startsWith("../") ? path : relative(this.cwd, path);
  }
}

function differingKeys(a: Record<string, string>, b: Record<string, string>): string[] {
  return [...new Set([...Object.keys(a), ...Object.keys(b)])].filter((key) => a[key] !== b[key]);
}
