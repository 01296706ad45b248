import { isCallOf, ownCommands } from "../bash/walk.ts";
import { attempt } from "../errors.ts";
import type { HookFailure } from "../events.ts";
import { allOf, firstOf, type ShellRecord } from "../protocol/records.ts";
import { relocated } from "../isolation/relocation.ts";
import type { Observation } from "../shell/observation.ts";
import { outputIn, outputOf } from "../shell/output.ts";
import { Shell } from "../shell/shell.ts";
import { requireRecentBash } from "../shell/shell_kind.ts";
import { declaredTestsOf, placeholderTestFor } from "../suite/found_tests.ts";
import { hasOnlyDefinitions } from "../suite/only_definitions.ts";
import type { FoundFile } from "../suite/plan.ts";
import { rewrite } from "../suite/rewrite.ts";
import type { TestFile } from "../suite/test_file.ts";
import type { Blame } from "../verdict/blame.ts";
import { judge } from "../verdict/judge.ts";
import type { Context } from "./context.ts";
import type { Dialect } from "./dialect.ts";
import { callerJobOf } from "./environment.ts";
import { topLevelLimit } from "./stop/limits.ts";
import { failureOf } from "./results/verdicts.ts";

export interface Gathered {
  readonly files: readonly FoundFile[];
  /** Before bash 4.1, errexit ignores `[[ ]]` and `(( ))`. */
  readonly oldBash: boolean;
  /** A file's top-level code failed, and so nothing is run. */
  readonly failure?: HookFailure;
}

const NO_HEADER = "@test needs a name, then a blank and `{`, on its line";

export type OnProgress = (filesDone: number, files: number) => void;

interface RenderedFile {
  readonly file: TestFile;
  readonly rewrittenPath: string;
}

/** What the gather shell did with one file, as if that had been a shell of its own. */
type Evaluation = Observation & Pick<Shell, "outputPath" | "subshellLogPath">;

/** Evaluates each file once, as bats does, since only running it can tell which tests it has. */
export async function gather(
  context: Context,
  files: readonly TestFile[],
  onProgress: OnProgress,
): Promise<Gathered> {
  const dialectOf = ({ source }: TestFile): Dialect => context.dialectOf(source.path);
  const all = files.map((file) => ({
    file,
    rewrittenPath: dialectOf(file).render(file, context.workspace, { registersAll: true }),
  }));
  const found: FoundFile[] = [];
  let oldBash = false;
  for (const [dialect, rendered] of Map.groupBy(all, ({ file }) => dialectOf(file))) {
    const report = (done: number): void => onProgress(found.length + done, files.length);
    const shell = await evaluate(context, dialect, rendered, report);
    oldBash ||= isOldBash(shell);
    const evaluations = evaluationsBy(shell);
    for (const [index, each] of rendered.entries()) {
      const evaluation = evaluations[index] ?? { ...shell, records: [] };
      const judgement = judge(evaluation, "top-level");
      const result = "blame" in judgement
        ? explainFailure(context, each, evaluation, judgement.blame)
        : { file: each.file, tests: dialect.testsIn(evaluation.records, each.file) };
      if ("hook" in result) return { files: found, oldBash, failure: result };
      found.push(result);
    }
  }
  return { files: found, oldBash };
}

/**
 * Finds the tests for a run that only lists. Files whose tests are certain from their text get one
 * syntax check together, and only the others go to `gatherFrom`.
 */
export function gatherForListing(
  context: Context,
  files: readonly TestFile[],
  gatherFrom: (files: readonly TestFile[]) => Promise<Gathered>,
): Promise<Gathered> {
  const unevaluated = new Set(
    files.filter((file) => file.declarations.length > 0 && hasOnlyDefinitions(file)),
  );
  const [first] = unevaluated;
  if (!first) return gatherFrom(files);
  const joined = [...unevaluated].map((file) => rewrite(file, {})).join("\n");
  const script = context.workspace.create("unevaluated", joined);
  if (syntaxErrorIn(context.dialectOf(first.source.path), script)) return gatherFrom(files);
  return gatherExcept(unevaluated, files, gatherFrom);
}

/** Takes the tests of the `unevaluated` files from their text, and gives the others to `gatherFrom`. */
export async function gatherExcept(
  unevaluated: ReadonlySet<TestFile>,
  files: readonly TestFile[],
  gatherFrom: (files: readonly TestFile[]) => Promise<Gathered>,
): Promise<Gathered> {
  const gathered = await gatherFrom(files.filter((file) => !unevaluated.has(file)));
  const declared = [...unevaluated].map((file) => ({ file, tests: declaredTestsOf(file) }));
  return { ...gathered, files: [...gathered.files, ...declared] };
}

async function evaluate(
  { workspace, project, settings, environment, supervisor, diagnosis }: Context,
  dialect: Dialect,
  rendered: readonly RenderedFile[],
  onProgress: (filesDone: number) => void,
): Promise<Shell> {
  const job = {
    ...dialect.variables,
    ...callerJobOf(settings),
    BATS_FT_JOB_FILES: rendered.flatMap((
      { file, rewrittenPath },
    ) => [file.source.path, rewrittenPath]),
  };
  const shell = new Shell(workspace, relocated(job, project));
  const command = new Deno.Command(dialect.shell, {
    args: [...dialect.installGather(workspace), shell.jobPath],
    cwd: project.cwd,
    env: environment,
    stdin: "inherit",
    stdout: "null",
    stderr: "null",
  });
  attempt(`run ${dialect.shell}`, () => command.spawn()).status.then(({ code }) => shell.end(code));
  let done = 0;
  let from = performance.now();
  await supervisor.during({
    shell,
    label: () =>
      `the top-level code of ${diagnosis.shorten(rendered[done]?.file.source.path ?? "a file")}`,
    limit: () => ({ seconds: topLevelLimit(settings, settings.timeout), from }),
    onTick: () => {
      const doneNow = allOf(shell.records, "gathered").length;
      if (doneNow > done) from = performance.now();
      onProgress(done = doneNow);
    },
  }, shell.exited);
  return shell;
}

function isOldBash(shell: Shell): boolean {
  const version = shell.record("bash-version");
  if (version) requireRecentBash("bash on PATH", version.major, version.minor);
  return version !== undefined && version.major * 100 + version.minor < 401;
}

/** Splits the shell's records by file. A timeout or crash belongs to the file being evaluated. */
function evaluationsBy(shell: Shell): Evaluation[] {
  const parts: { outputPath: string; records: ShellRecord[] }[] = [];
  for (const record of shell.records) {
    if (record.kind === "gathering") parts.push({ outputPath: record.outputPath, records: [] });
    else parts.at(-1)?.records.push(record);
  }
  return parts.map((part) => {
    const exit = firstOf(part.records, "gathered")?.status;
    const { clock, protocolError, subshellLogPath } = shell;
    return exit === undefined || part === parts.at(-1)
      ? { ...part, subshellLogPath, exit: exit ?? shell.exit, clock, protocolError }
      : { ...part, subshellLogPath, exit, clock: [] };
  });
}

function explainFailure(
  context: Context,
  { file, rewrittenPath }: RenderedFile,
  evaluation: Evaluation,
  blame: Blame,
): FoundFile | HookFailure {
  const { diagnosis } = context;
  const { source } = file;
  const subject = { source, rewrittenPath };
  const output = outputIn(evaluation.outputPath, { from: rewrittenPath, to: source.path });
  const syntaxMessage = syntaxErrorIn(context.dialectOf(source.path), rewrittenPath);
  if (syntaxMessage !== undefined) {
    const lastLine = source.lines.numberAt(source.text.trimEnd().length);
    const named = /\D(\d+):/.exec(syntaxMessage.slice(rewrittenPath.length))?.[1];
    // A malformed `@test` is parsed as a command, so the shell's error names only its `}`.
    const stray = ownCommands(source.body).find((command) => isCallOf(command, "@test"));
    const line = stray
      ? source.lines.numberAt(stray.start)
      : Math.min(Number(named ?? 1), lastLine);
    const failure = diagnosis.atLine(subject, line, "the shell cannot parse this file");
    const message = stray ? outputOf(`${source.path}: line ${line}: ${NO_HEADER}\n`) : output;
    const test = placeholderTestFor(
      file,
      `${diagnosis.shorten(source.path)} has a syntax error`,
      line,
    );
    return { file, tests: [test], syntaxError: { failure, output: message } };
  }
  return {
    hook: "gather",
    number: 1,
    title: "bats-gather-tests",
    file: source.path,
    failure: failureOf(context, blame, { ...evaluation, subject, line: 1 }),
    output,
    timedOutAfterSeconds: evaluation.clock.find((event) => event.type === "timed-out")?.seconds,
  };
}

function syntaxErrorIn({ shell, syntaxCheck }: Dialect, script: string): string | undefined {
  const command = new Deno.Command(shell, { args: [...syntaxCheck, script], stdin: "null" });
  const { success, stderr } = attempt(`run ${shell}`, () => command.outputSync());
  // For a syntax error inside `[[ ]]`, bash prints a message but exits with 0.
  const errors = new TextDecoder().decode(stderr).split("\n")
    .filter((line) =>
      line.startsWith(script) && !/^: line \d+: warning: /.test(line.slice(script.length))
    );
  return success && errors.length === 0 ? undefined : errors.join("\n");
}
