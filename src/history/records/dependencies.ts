// Works out what each test of a finished run depends on, from what it and its hooks were seen to do.

import type { TestCase } from "../../events.ts";
import { realPathOf } from "../../system/files.ts";
import type { ProjectSnapshot } from "../inputs/project_snapshot.ts";
import { type Input, textOf } from "../inputs/versions.ts";
import { memoize } from "../memoize.ts";
import { ANY_NAME, calleesOf } from "../scripts/calls.ts";
import { EnteredParts } from "../scripts/entered_parts.ts";
import { mentionOf } from "../scripts/mentions.ts";
import { OutlinedScript } from "../scripts/outlined_script.ts";
import { type FileAccesses, IDLE } from "../tracking/access_log.ts";
import { type ProbeLog, scriptsIn } from "../tracking/probe_log.ts";
import type { Recorder } from "../tracking/recorder.ts";
import { OpenedInputs } from "./opened_inputs.ts";
import { Owners } from "./owners.ts";
import type { InputList, TestDependencies } from "./record.ts";
import { type FileUses, UnopenedInputs } from "./unopened_inputs.ts";

const SEES_LINES = /LINENO|extdebug|(?<![-\w$])caller\b|\bline [\d[*]|: line\b/;
/** These variables change when another test of the file does. */
const SEES_OTHER_TESTS = /BATS_(?:SUITE_)?TEST_(?:NUMBER|NAMES|SOURCE)/;
/** make goes by the dates of files, and does not open those that seem unchanged. */
const MAKE = /^(?:run +(?:[-!]\S* +)*)?(?:\S*\/)?g?make\b/;
/** The programs that open these do likewise. */
const GOES_BY_DATES =
  /\/(?:\.git\/(?:.*\/)?index|GNUmakefile|[Mm]akefile|build\.ninja|Cargo\.toml|go\.mod|pom\.xml|build\.gradle(?:\.kts)?)$/;

/** What one test or hook shell adds to the dependencies of the tests that it serves. */
interface OwnerDependencies {
  readonly list: number;
  /** This and `uses` come from the text of the files that it read, and bash did not just run. */
  readonly seesLines: boolean;
  readonly uses: readonly FileUses[];
  readonly listed: readonly string[];
  readonly goesByDates: boolean;
}

export class DependencyFinder {
  readonly lists: InputList[] = [];
  readonly scriptAt = memoize(OutlinedScript.read);
  readonly #owners: Owners;
  readonly #inputs: OpenedInputs;
  readonly #unopened: UnopenedInputs;
  readonly #calleesOf = memoize(calleesOf);

  /** `testFiles` are real paths. */
  constructor(
    private readonly recorder: Recorder,
    private readonly snapshot: ProjectSnapshot,
    private readonly testFiles: ReadonlySet<string>,
  ) {
    this.#owners = new Owners(recorder);
    this.#inputs = new OpenedInputs(snapshot, recorder);
    this.#unopened = new UnopenedInputs(snapshot, this.#inputs, recorder.tracker?.log);
  }

  /** Of tests of one file, together. Undefined if the probe did not follow each, and its hooks, to the end. */
  dependenciesOf(tests: readonly TestCase[]): TestDependencies | undefined {
    const { recorder, snapshot } = this;
    const { owners, isComplete: hasAllOwners } = this.#owners.of(tests);
    const logs = owners.map(recorder.probeLogOf);
    const testFile = realPathOf(tests[0]?.file ?? "");
    // The lists are made in any case, for --watch.
    const all = [...owners, IDLE].map(this.#ofOwner);
    if (!testFile || !logs.every(({ isComplete }) => isComplete)) return undefined;

    const entered = this.#enteredBy(testFile, logs);
    const { code } = entered;
    const listed = new Set(all.flatMap(({ listed }) => listed));
    const uses = [this.#unopened.usesIn(code), ...all.flatMap(({ uses }) => uses)];
    const isWhole = SEES_OTHER_TESTS.test(code) || !this.#isComparedByParts(testFile);
    const byCode = [
      ...this.#unopened.inputsOf(uses, listed, owners),
      ...isWhole ? [`file:${snapshot.nameOf(testFile)}` as const] : [],
    ];
    const isHeard = hasAllOwners && owners.every((owner) => recorder.accessesOf(owner));
    const parts = entered.ids.filter(([path]) => this.#isComparedByParts(path));
    return {
      lists: [
        ...all.map(({ list }) => list),
        this.#addList(byCode),
        this.#sharedList(isHeard ? "unwatched" : "unheard"),
        ...all.some(({ goesByDates }) => goesByDates) ? [this.#sharedList("dates")] : [],
      ].filter((list) => list >= 0),
      parts: Object.fromEntries(parts.map(([path, ids]) => [snapshot.nameOf(path), ids])),
      callPrefixes: entered.printsAllFunctions ? [ANY_NAME] : this.#callPrefixesOf(logs, entered),
      seesLines: SEES_LINES.test(code) || all.some(({ seesLines }) => seesLines),
    };
  }

  readonly #ofOwner = memoize((owner: string): OwnerDependencies => {
    const { recorder } = this;
    const { read, listed } = this.#accessesOf(owner);
    const probeLog = recorder.probeLogOf(owner);
    const ran = new Set(scriptsIn(probeLog));
    const whole = [
      ...read.filter((path) => !this.#inputs.isInTmpDir(path)),
      ...[...ran].filter((path) => !this.#isComparedByParts(path)),
    ];
    const inputs = [
      ...whole.flatMap((path) => this.#inputs.of("file", path)),
      ...listed.flatMap((path) => this.#inputs.of("list", path)),
      ...[...ran].flatMap((path) => this.#inputs.linksTo(path)),
      ...[...probeLog.linkedPaths].flatMap((path) => this.#inputs.ofLinkedPath(path)),
    ];
    const data = [...read, ...[...ran].filter((path) => !this.scriptAt(path))].map(this.#ofData);
    return {
      list: this.#addList(inputs),
      seesLines: data.some(({ seesLines }) => seesLines),
      uses: data.map(({ uses }) => uses).filter(({ named, seesSizes }) =>
        named.length > 0 || seesSizes
      ),
      listed: listed.filter((path) => !this.#inputs.isRunsOwn(path)),
      goesByDates: read.some((path) => GOES_BY_DATES.test(path)) ||
        [...probeLog.commands.values()].flat().some(({ text }) => MAKE.test(text)),
    };
  });

  /** A job that a hook leaves running may read a file during one test, and serve the others with it. */
  #accessesOf(owner: string): FileAccesses {
    const { recorder } = this;
    const hasJob = (): boolean =>
      [...recorder.probeLogOf(owner).commands].some(([path, commands]) =>
        commands.some((command) =>
          this.scriptAt(path)?.partsAt(command).some((part) => part.startsJob)
        )
      );
    const served = recorder.testsServedBy(owner);
    const all = [owner, ...served.length > 0 && hasJob() ? served : []]
      .flatMap((each) => recorder.accessesOf(each) ?? []);
    return {
      read: [...new Set(all.flatMap(({ read }) => read))],
      listed: [...new Set(all.flatMap(({ listed }) => listed))],
    };
  }

  /** A file that was read may be code that no probe followed, or hold the output that a test expects. */
  readonly #ofData = memoize((path: string) => {
    const text = textOf(path);
    return { seesLines: SEES_LINES.test(text), uses: this.#unopened.usesIn(text) };
  });

  readonly #sharedList = memoize((kind: "unwatched" | "unheard" | "dates"): number => {
    if (kind === "dates") return this.#addList(this.#inputs.allFiles(), kind);
    const inputs = kind === "unheard" ? this.#inputs.everything() : this.#inputs.unwatched();
    return this.#addList(inputs, "unheard");
  });

  /** Returns its index, or -1 for an empty one. */
  #addList(inputs: readonly Input[], cause?: InputList["cause"]): number {
    return inputs.length === 0 ? -1 : this.lists.push({ inputs: [...new Set(inputs)], cause }) - 1;
  }

  /** Only if each open can be counted is it known that nothing but bash read the script. */
  #isComparedByParts(path: string): boolean {
    const isCounted = this.testFiles.has(path) || this.recorder.tracker?.countedFiles.has(path);
    return Boolean(isCounted && this.scriptAt(path));
  }

  #enteredBy(testFile: string, logs: readonly ProbeLog[]): EnteredParts {
    const ran = new Set([testFile, ...logs.flatMap(scriptsIn)]);
    const entered = new EnteredParts([...ran].flatMap((path) => this.scriptAt(path) ?? []));
    for (const [path, commands] of logs.flatMap(({ commands }) => [...commands])) {
      entered.follow(commands, path ? this.scriptAt(path) : undefined);
    }
    if (logs.some(({ copiesFunctions }) => copiesFunctions)) entered.addAll({ withTests: false });
    entered.addUnlogged();
    return entered;
  }

  #callPrefixesOf(logs: readonly ProbeLog[], { partsCode }: EnteredParts): string[] {
    const callees = logs.flatMap(({ commands }) => [...commands]).flatMap(([path, commands]) =>
      commands.filter((command) => !this.scriptAt(path)?.isFunctionEntry(command))
        .map(({ text }) => this.#calleesOf(text))
    );
    const prefixes = new Set(callees.flatMap(({ prefixes }) => prefixes));
    // A name that ran but is not in the code was put together, and may be a value not fit to store.
    const names = [...new Set(callees.flatMap(({ names }) => names))];
    const callsAny = prefixes.has(ANY_NAME) ||
      names.some((name) => !mentionOf(name).test(partsCode)) ||
      [...prefixes].some((prefix) => !partsCode.includes(prefix));
    return callsAny ? [ANY_NAME] : [...prefixes];
  }
}
