import { attempt } from "../errors.ts";
import type { HookFailure } from "../events.ts";
import { foundDeclared, standInFor } from "../suite/found_tests.ts";
import { isInert } from "../suite/inert.ts";
import type { FoundFile } from "../suite/plan.ts";
import { Rewrite } from "../suite/rewrite.ts";
import type { TestFile } from "../suite/test_file.ts";
import type { Dialect, Rendering } from "./dialect.ts";
import { type Ended, failureOf } from "./failure.ts";
import { Journal } from "../shell/journal.ts";
import { outputIn } from "../shell/output.ts";
import { Progress } from "./progress.ts";
import type { Run } from "./run.ts";
import { Shell } from "../shell/shell.ts";
import { requireRecentBash } from "../shell/shell_kind.ts";

export interface Gathered {
  readonly files: FoundFile[];
  readonly renderings: ReadonlyMap<TestFile, Rendering>;
  /** Before bash 4.1, errexit overlooks `[[ ]]` and `(( ))`. */
  oldBash: boolean;
  /** A file's top-level code failed, and so nothing is run. */
  failure?: HookFailure;
}

/** What the gather shell recorded about one file. */
interface Part {
  readonly outputPath: string;
  readonly progress: Progress;
}

/** Evaluates each file once, as bats does, since only running it can tell which tests it has. */
export async function gather(run: Run, files: readonly TestFile[]): Promise<Gathered> {
  const dialectOf = ({ source }: TestFile): Dialect => run.dialectOf(source.path);
  const renderings = new Map(
    files.map((file) => [file, dialectOf(file).render(file, run.workspace, [])]),
  );
  const gathered: Gathered = { files: [], renderings, oldBash: false };
  for (const [dialect, ofDialect] of Map.groupBy(files, dialectOf)) {
    const shell = await evaluate(run, dialect, ofDialect, renderings);
    const parts = readParts(shell, gathered);
    for (const [index, file] of ofDialect.entries()) {
      const part = parts[index] ?? { outputPath: shell.outputPath, progress: new Progress() };
      const status = part.progress.notes.find(([kind]) => kind === "gathered")?.[1];
      const ended = { ...shell, ...part, exit: Number(status ?? shell.exit) };
      const result = status === "0" && !wasCutShort(part.progress)
        ? { file, tests: dialect.testsIn(part.progress.notes, file) }
        : explainFailure(run, file, renderings.get(file)!.path, ended);
      if ("hook" in result) return { ...gathered, failure: result };
      gathered.files.push(result);
    }
  }
  return gathered;
}

/**
 * As `gather`, for a run that only lists. Files whose tests are certain are not evaluated, and the
 * shell checks the syntax of them all at once.
 */
export async function skim(run: Run, files: readonly TestFile[]): Promise<Gathered> {
  const inert = new Set(files.filter((file) => file.declarations.length > 0 && isInert(file)));
  const [first] = inert;
  if (!first) return gather(run, files);
  const joined = [...inert].map((file) => new Rewrite(file).whole).join("\n");
  if (syntaxErrorIn(run.dialectOf(first.source.path), run.workspace.create("inert", joined))) {
    return gather(run, files);
  }
  const gathered = await gather(run, files.filter((file) => !inert.has(file)));
  for (const file of inert) {
    gathered.files.push({
      file,
      tests: file.declarations.map((each) => foundDeclared(file, each)),
    });
  }
  return gathered;
}

async function evaluate(
  run: Run,
  dialect: Dialect,
  files: readonly TestFile[],
  renderings: Gathered["renderings"],
): Promise<Shell> {
  const { workspace, settings } = run;
  const paths = files.map(({ source }) => source.path);
  const shell = new Shell(workspace, {
    ...dialect.variables,
    BATS_FT_FILES: paths,
    BATS_FT_SOURCES: files.map((file) => renderings.get(file)!.path),
    BATS_FT_OPEN_FILES: settings.openFilesLimit ?? "",
  });
  const command = new Deno.Command(dialect.shell, {
    args: [...dialect.installGather(workspace), shell.journal.path],
    env: run.environment,
    stdin: "inherit",
    stdout: "null",
    stderr: "null",
  });
  const child = attempt(`run ${dialect.shell}`, () => command.spawn());
  child.status.then(({ code }) => shell.end(code));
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

function readParts(shell: Shell, gathered: Gathered): Part[] {
  const parts: Part[] = [];
  for (const record of new Journal(shell.journal.path, shell.jobLength).read()) {
    const [kind, first, second] = record;
    if (kind === "bash-version") requireRecentBash("bash on PATH", Number(first), Number(second));
    if (kind === "bash-version") gathered.oldBash = Number(first) * 100 + Number(second) < 401;
    else if (kind === "file") parts.push({ outputPath: first, progress: new Progress() });
    else parts.at(-1)?.progress.apply(record);
  }
  return parts;
}

/** Under errexit, bash 3.2 leaves with status 0 at a syntax error in a sourced file. */
function wasCutShort({ failure }: Progress): boolean {
  return failure?.cause === "exit" && !/^(?:builtin )?exit\b/.test(failure.command);
}

function explainFailure(
  run: Run,
  file: TestFile,
  rewrittenPath: string,
  ended: Ended & Part,
): FoundFile | HookFailure {
  const { source } = file;
  const subject = { source, rewrittenPath };
  const output = outputIn(ended.outputPath, { from: rewrittenPath, to: source.path });
  const complaint = syntaxErrorIn(run.dialectOf(source.path), rewrittenPath);
  if (complaint !== undefined) {
    const lastLine = source.lines.numberAt(source.text.trimEnd().length);
    const named = /\D(\d+):/.exec(complaint.slice(rewrittenPath.length))?.[1];
    const line = Math.min(Number(named ?? 1), lastLine);
    const failure = run.diagnosis.atLine(subject, line, "the shell cannot parse this file");
    const test = standInFor(file, `${run.diagnosis.shorten(source.path)} has a syntax error`, line);
    return { file, tests: [test], syntaxError: { failure, output } };
  }
  return {
    hook: "gather",
    number: 1,
    title: "bats-gather-tests",
    file: source.path,
    failure: failureOf(run, ended, subject, 1),
    output,
    timedOutAfterSeconds: ended.timedOutAfter,
  };
}

function syntaxErrorIn({ shell, syntaxCheck }: Dialect, script: string): string | undefined {
  const command = new Deno.Command(shell, { args: [...syntaxCheck, script], stdin: "null" });
  const { success, stderr } = attempt(`run ${shell}`, () => command.outputSync());
  return success ? undefined : new TextDecoder().decode(stderr);
}
