// What a run tells its reporters. Events arrive in plan order, also under --jobs:
//
//   plan  (file (text | begin | result | hook-passed | hook-failed)* file-end)*  end
//
// Every planned test appears exactly once, in a `result` or in a `not-run`. The suite hooks'
// events come outside any file. Strings may hold escaped bytes: see text/codec.ts.

export interface TestCase {
  /** Position in the plan, from 1. */
  readonly number: number;
  /** Absolute path. */
  readonly file: string;
  readonly line: number;
  /** From 1: which of the tests declared on this line it is. Only where a line declares several. */
  readonly row?: number;
  /** `BATS_TEST_NAME`: unique within the file. */
  readonly id: string;
  /** As shown to the user. In the plan, variables in it may not be expanded yet. */
  readonly title: string;
  readonly tags: readonly string[];
}

/** What a test or hook printed. It may be huge, so it is read from disk in pieces, on demand. */
export interface Output {
  /** Pieces end anywhere, not only at a newline. Yields nothing when there was no output. */
  chunks(): Iterable<string>;
}

export interface Failure {
  /** bats' stack trace and failed command, a line each, without TAP's `# `. */
  readonly trace: readonly string[];
  /** The absolute path and line of the outermost frame, where known. */
  readonly place?: { readonly file: string; readonly line: number };
  /** Lines that bats lacks: the values in the failed check, and the last `run`. */
  readonly explanation: readonly string[];
  /** The last lines of what the last `run` captured, without a heading or indentation. */
  readonly lastOutput?: readonly string[];
  /** Known causes of such a failure, a sentence each, without a prefix. */
  readonly hints?: readonly string[];
}

export interface FailedAttempt {
  readonly failure: Failure;
  readonly output: Output;
  readonly milliseconds: number;
}

export type Verdict =
  | { readonly outcome: "passed" }
  | { readonly outcome: "skipped"; readonly reason: string }
  | {
    readonly outcome: "failed";
    readonly failure: Failure;
    /** The test was skipped, and then its teardown failed. */
    readonly skipReason?: string;
  }
  /** The limit is unknown only in a merge of reports that do not state it. */
  | { readonly outcome: "timed-out"; readonly failure: Failure; readonly seconds?: number }
  /** Tagged `freetail:xfail`, and it failed. This does not fail the run. */
  | { readonly outcome: "expected-failure"; readonly failure: Failure };

export interface TestResult {
  readonly test: TestCase;
  readonly verdict: Verdict;
  readonly milliseconds: number;
  /**
   * May be empty for a test that passed or was skipped, unless --show-output-of-passing-tests,
   * --gather-test-outputs-in or a format wants it. Each format decides what to show.
   */
  readonly output: Output;
  /** The tries before the last. A passed test that has any is flaky. */
  readonly failedAttempts: readonly FailedAttempt[];
}

/** `gather` is the first evaluation of a file, which lists its tests. */
export type Hook = "gather" | "setup_suite" | "teardown_suite" | "setup_file" | "teardown_file";

export interface HookFailure {
  readonly hook: Hook;
  /** The number and title of the `not ok` line that bats prints for it. */
  readonly number: number;
  readonly title: string;
  readonly file: string;
  readonly failure: Failure;
  readonly output: Output;
  readonly timedOutAfterSeconds?: number;
}

export type StopSignal = "SIGINT" | "SIGTERM" | "SIGHUP" | "SIGUSR1";

/** `earlier-failure`: the rest of a `freetail:sequence` file, or of the run after --max-fail. */
export type NotRunCause = "hook-failed" | "earlier-failure" | "stopped";

export type RunEvent =
  | {
    readonly type: "plan";
    readonly tests: readonly TestCase[];
    /** How many tests --changed left out, as nothing they depend on has changed. */
    readonly leftOut?: number;
  }
  | { readonly type: "file"; readonly file: string }
  /** Repeated when the test is retried. */
  | { readonly type: "begin"; readonly test: TestCase }
  /** Whole lines written to FD 3, each with its newline. */
  | { readonly type: "text"; readonly text: string }
  | { readonly type: "result"; readonly result: TestResult }
  | { readonly type: "hook-failed"; readonly failure: HookFailure }
  /** Only for a hook that the user defined. */
  | {
    readonly type: "hook-passed";
    readonly hook: Hook;
    readonly file: string;
    readonly milliseconds: number;
  }
  /** Comes within the tests' file or, when that never started, outside any file. */
  | {
    readonly type: "not-run";
    readonly tests: readonly TestCase[];
    readonly cause: NotRunCause;
    /** Such as "setup_file failed". */
    readonly reason: string;
  }
  | { readonly type: "file-end"; readonly file: string }
  | { readonly type: "end"; readonly milliseconds: number; readonly signal?: StopSignal };

/** What is happening now, whatever its place in the plan. */
export type Activity =
  | { readonly type: "test-started"; readonly test: TestCase }
  | { readonly type: "test-ended"; readonly test: TestCase };

export interface Reporter {
  report(event: RunEvent): void;
  /** For a display of the running tests. A retried test starts and ends once for each try. */
  observe?(activity: Activity): void;
  /** Called once, after `end`. Rejects with a UserError if the report could not be completed. */
  close?(): Promise<void>;
}

export function isFailure(verdict: Verdict): boolean {
  return verdict.outcome === "failed" || verdict.outcome === "timed-out";
}

export function isFlaky(result: TestResult): boolean {
  return result.verdict.outcome === "passed" && result.failedAttempts.length > 0;
}
