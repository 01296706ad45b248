import type { Subject } from "../diagnosis/code_map.ts";
import { attempt } from "../errors.ts";
import type { HookFailure } from "../events.ts";
import type { FoundFile, FoundTest } from "../suite/plan.ts";
import { foundDeclared, foundRegistered, standInFor } from "../suite/found_tests.ts";
import { Rewrite } from "../suite/rewrite.ts";
import type { TestFile } from "../suite/test_file.ts";
import { failureOf } from "./failure.ts";
import { Journal, type JournalRecord } from "./journal.ts";
import { outputIn } from "./output.ts";
import { Progress } from "./progress.ts";
import type { Run } from "./run.ts";
import { installScript, scriptPath } from "./runtime.ts";
import { Shell } from "./shell.ts";

/** A test file's rewritten form, and where that is on disk. */
export interface Rewritten {
  readonly rewrite: Rewrite;
  readonly path: string;
}

export interface Gathered {
  readonly files: readonly FoundFile[];
  readonly rewritten: ReadonlyMap<TestFile, Rewritten>;
  /** Before bash 4.1, errexit overlooks `[[ ]]` and `(( ))`. */
  readonly oldBash: boolean;
  /** A file's top-level code failed, and so nothing is run. */
  readonly failure?: HookFailure;
}

/** Evaluates each file once, as bats does, since only running it can tell which tests it has. */
export async function gather(run: Run, files: readonly TestFile[]): Promise<Gathered> {
  const rewritten = new Map(files.map((file) => {
    const rewrite = new Rewrite(file);
    return [file, {
      rewrite,
      path: run.workspace.create(`${file.source.path}.src`, rewrite.whole),
    }];
  }));
  const shell = await evaluate(run, rewritten);
  const [[, , , major, minor] = [], ...records] = new Journal(shell.journal.path, shell.jobLength)
    .read();
  const oldBash = Number(major) * 100 + Number(minor) < 401;
  const parts = splitByFile(records);
  const found: FoundFile[] = [];
  for (const [file, { path }] of rewritten) {
    const part = parts[found.length] ?? { outputPath: shell.outputPath, progress: new Progress() };
    const subject = { source: file.source, rewrittenPath: path };
    const status = part.progress.notes.find(([kind]) => kind === "gathered")?.[1];
    const result = status === "0"
      ? { file, tests: testsIn(part.progress.notes, file, run.settings.unicode) }
      : explainFailure(run, file, subject, part, { ...shell, exit: Number(status ?? shell.exit) });
    if ("hook" in result) return { files: found, rewritten, oldBash, failure: result };
    found.push(result);
  }
  return { files: found, rewritten, oldBash };
}

async function evaluate(run: Run, rewritten: ReadonlyMap<TestFile, Rewritten>): Promise<Shell> {
  const { workspace, settings } = run;
  const shell = new Shell(workspace, {
    BATS_FT_FILES: [...rewritten.keys()].map(({ source }) => source.path),
    BATS_FT_SOURCES: [...rewritten.values()].map(({ path }) => path),
    BATS_FT_OPEN_FILES: settings.openFilesLimit ?? "",
  });
  installScript(workspace, "gather");
  const command = new Deno.Command(settings.shell, {
    args: [scriptPath(workspace, "gather"), shell.journal.path],
    env: run.environment,
    stdin: "inherit",
    stdout: "null",
    stderr: "null",
  });
  attempt(`run ${settings.shell}`, () => command.spawn()).status.then(({ code }) =>
    shell.end(code)
  );
  const paths = [...rewritten.keys()].map(({ source }) => source.path);
  let reached = 0;
  let from = performance.now();
  await run.supervisor.during({
    shell,
    label: () => `the top-level code of ${run.diagnosis.shorten(paths[Math.max(reached - 1, 0)])}`,
    limit: () => ({ seconds: settings.hookTimeout ?? settings.timeout, from }),
    onTick: () => {
      const opened = shell.progress.notes.splice(0).filter(([kind]) => kind === "file").length;
      if (opened > 0) from = performance.now();
      reached += opened;
    },
  }, shell.exited);
  return shell;
}

interface Part {
  readonly outputPath: string;
  readonly progress: Progress;
}

function splitByFile(records: readonly JournalRecord[]): Part[] {
  const parts: Part[] = [];
  for (const record of records) {
    if (record[0] === "file") parts.push({ outputPath: record[1], progress: new Progress() });
    else parts.at(-1)?.progress.apply(record);
  }
  return parts;
}

function testsIn(notes: readonly JournalRecord[], file: TestFile, unicode: boolean): FoundTest[] {
  const turns = Map.groupBy(notes.filter(([kind]) => kind === "declared"), ([, index]) => index);
  return notes.flatMap((note) => {
    const [kind, first, ...rest] = note;
    if (kind === "registered") {
      const [name, title, tags, line, ...command] = rest;
      return [foundRegistered(file, { id: first, name, title, tags, line: Number(line), command })];
    }
    if (kind !== "declared") return [];
    const declaration = file.declarations[Number(first)];
    const ofSame = turns.get(first)!;
    const repeats = declaration.turnVariables.length > 0 && ofSame.length > 1;
    const loop = repeats ? { turn: ofSame.indexOf(note), title: rest[0], unicode } : undefined;
    return [foundDeclared(file, declaration, loop)];
  });
}

function explainFailure(
  run: Run,
  file: TestFile,
  subject: Subject,
  { progress, outputPath }: Part,
  { exit, timedOutAfter, stoppedBy }: Pick<Shell, "exit" | "timedOutAfter" | "stoppedBy">,
): FoundFile | HookFailure {
  const { path } = file.source;
  const output = outputIn(outputPath, { from: subject.rewrittenPath, to: path });
  const complaint = run.bash.syntaxErrorIn(subject.rewrittenPath);
  if (complaint !== undefined) {
    const lastLine = file.source.lines.numberAt(file.source.text.trimEnd().length);
    const named = /\D(\d+):/.exec(complaint.slice(subject.rewrittenPath.length))?.[1];
    const line = Math.min(Number(named ?? 1), lastLine);
    const failure = run.diagnosis.atLine(subject, line, "bash cannot parse this file");
    const test = standInFor(file, `${run.diagnosis.shorten(path)} has a syntax error`, line);
    return { file, tests: [test], syntaxError: { failure, output } };
  }
  return {
    hook: "gather",
    number: 1,
    title: "bats-gather-tests",
    file: path,
    failure: failureOf(run, { progress, exit, timedOutAfter, stoppedBy }, subject, 1),
    output,
    timedOutAfterSeconds: timedOutAfter,
  };
}
