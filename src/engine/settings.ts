/** What the engine needs to know of the command line. */
export interface Settings {
  /** The bash that runs the tests. */
  readonly shell: string;
  /** The zsh that runs `.bats` files instead. All else is still left to `shell`. */
  readonly zsh?: string;
  readonly jobs: number;
  readonly parallelAcrossFiles: boolean;
  readonly parallelWithinFiles: boolean;
  readonly abort: boolean;
  /** All times are in seconds. */
  readonly timeout?: number;
  readonly hookTimeout?: number;
  readonly stallNotice: number;
  readonly retries: number;
  readonly strict: boolean;
  readonly trace: boolean;
  readonly live: boolean;
  readonly explain: boolean;
  readonly verboseRun: boolean;
  readonly printOutputOnFailure: boolean;
  readonly showPassingOutput: boolean;
  /** Some report wants a passing test's output, even if it is not shown. */
  readonly keepPassingOutput: boolean;
  readonly killLeaks: boolean;
  readonly tempdir?: string;
  readonly keepTempdir: boolean;
  /** The working folder, as the caller's shell names it. */
  readonly cwd: string;
  /** Whether the locale is a UTF-8 one. */
  readonly unicode: boolean;
  /** This program, for `bats` on the tests' PATH. */
  readonly executable: string;
  readonly openFilesLimit?: string;
  /** Variables that flags export to every shell. */
  readonly exports: Readonly<Record<string, string>>;
}
