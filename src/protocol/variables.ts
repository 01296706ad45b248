// The variables in a shell's job file. Those that bats does not define start with BATS_FT_JOB_; a
// shell's own start with BATS_FT_ alone.

import { assignments, type Variables } from "../text/shell_quote.ts";

/** 1 is on, and the empty text off. */
export type Switch = 1 | "";

export function asSwitch(isOn: boolean): Switch {
  return isOn ? 1 : "";
}

/** Every shell gets these. */
export type CommonJob = {
  BATS_FT_JOB_JOURNAL: string;
  /** Any process of a test can fail it, by appending the reason to this file. */
  BATS_FT_JOB_OBJECTIONS: string;
  BATS_FT_JOB_ROOT: string;
  BATS_FT_JOB_LIB: string;
  BATS_OUT: string;
};

/** What a dialect adds for all its shells. */
export type DialectJob = {
  /** zsh: the bash that keeps a file's lanes. */
  BATS_FT_JOB_BASH?: string;
  /** but: the .env file, and `NAME=value` for each variable of .butrc. */
  BATS_FT_JOB_DOTENV?: string;
  BATS_FT_JOB_EXPORTS?: readonly string[];
};

/** For the two shells that the engine starts itself. */
export type CallerJob = {
  /** Each is a letter of `ulimit`, `=` and a value. */
  BATS_FT_JOB_SOFT_LIMITS: readonly string[];
  BATS_FT_JOB_IGNORED_SIGNALS: readonly string[];
};

export type GatherJob = DialectJob & CallerJob & {
  /** For each file, its path and then that of the code to read. */
  BATS_FT_JOB_FILES: readonly string[];
};

/** For the shells that take orders. */
export type LaneJob = {
  BATS_FT_JOB_LANE: number;
  /** Set here because a shell that is started as plain `bash` would look up $BASH on PATH. */
  BASH?: string;
};

type HookFile = {
  BATS_TEST_FILENAME: string;
  BATS_TEST_DIRNAME: string;
};

export type SuiteJob = HookFile & CallerJob & {
  /** The folders to remove if the engine is killed. */
  BATS_FT_JOB_SCRATCH: readonly string[];
  /** Empty when there is no setup_suite.bash. */
  BATS_TEST_SOURCE: string;
  BATS_TEST_NUMBER: -1;
  BATS_TEST_NAMES: readonly [];
};

/** The variables that a file's shell and its tests' shells have in common. */
export type SharedFileJob = HookFile & DialectJob & {
  /** A file with a line for each of BATS_TEST_NAMES. */
  BATS_FT_JOB_NAMES: string;
  BATS_FT_JOB_STRICT: Switch;
  /** The file's no-warn comments, as " CODE:LINE ". */
  BATS_FT_JOB_SILENCED: string;
  /** Under --strict: for each helper with silent checks, its path and that of its overlay. */
  BATS_FT_JOB_OVERLAYS: readonly string[];
  /** A pattern for names of secrets. Empty unless failures are to be explained. */
  BATS_FT_JOB_SECRET_NAME: string;
};

export type FileJob = SharedFileJob & {
  BATS_TEST_SOURCE: string;
  BATS_TEST_FILE_NUMBER: number;
  BATS_TEST_NAME: "";
  BATS_TEST_NUMBER: -1;
  BATS_TEST_RETRIES: number;
};

export type TestJob = SharedFileJob & {
  BATS_TEST_SOURCE: string;
  BATS_TEST_NAME: string;
  BATS_TEST_NUMBER: number;
  BATS_SUITE_TEST_NUMBER: number;
  BATS_TEST_TRY_NUMBER: number;
  BATS_TEST_TAGS: readonly string[];
  BATS_TEST_COMMAND: readonly string[];
  BATS_VERBOSE_RUN: Switch;
  BATS_PRINT_OUTPUT_ON_FAILURE: Switch;
  BATS_FT_JOB_TITLE: string;
  /** INDEX:COUNT: the index of this test's declaration, and its iteration, counting from 0. */
  BATS_FT_JOB_ITERATION: string;
  /** The test is a row of a table, and sees the variables of its iteration. */
  BATS_FT_JOB_IS_ROW: Switch;
  BATS_FT_JOB_TIMEOUT: number | "";
  BATS_FT_JOB_TRACE: Switch;
  BATS_FT_JOB_DEBUG_SHELL: Switch;
};

/** For a file's shell that starts before there is a plan: where its FileJob will be at `go`. */
export type EarlyJob = { BATS_FT_JOB_REST: string };

export type Job = GatherJob | (LaneJob & (SuiteJob | FileJob | TestJob | EarlyJob));

export function encodeJob(job: (CommonJob & Job) | FileJob): string {
  return `${assignments(job as Variables)}\n`;
}
