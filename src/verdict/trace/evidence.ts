export interface Frame {
  /** The function, or `source` for a file's top-level code. */
  readonly name: string;
  readonly file: string;
  readonly line: number;
}

export interface Stack {
  /** What relative file names are relative to, unless the shell has moved since. */
  readonly cwd: string;
  /** Innermost first, the runtime's own included. */
  readonly frames: readonly Frame[];
}

/** See lib/runtime/lazy/calls.bash. */
export interface ReturnedCall {
  /** How many frames the stack had, the called function's included. */
  readonly depth: number;
  readonly caller: string;
  readonly line: number;
  /** The last command that the call ran. */
  readonly command: string;
}

export interface Style {
  /** BATS_LINE_REFERENCE_FORMAT. */
  readonly format: string;
  /** The quotes around code. */
  readonly open: string;
  readonly close: string;
}

/** What a shell recorded when it failed: see lib/runtime/lazy/failure.bash. */
export interface Evidence extends Stack {
  /** `error` (errexit), `exit`, `return` (a function's status), or a signal's name. */
  readonly cause: string;
  readonly status: number;
  /** BASH_COMMAND. */
  readonly command: string;
  /** The hook or test that the runtime had called. */
  readonly entry: string;
  readonly suffix: string;
  readonly subshellError?: Stack;
  /** The originals of cleaned copies of helper files. */
  readonly copies: ReadonlyMap<string, string>;
  /** The line at which the entry function returned, where a RETURN trap could be had. */
  returnLine?: number;
  /** Present on bash 3.2, where the line of an `error` is unknown too. */
  lastCalls?: readonly ReturnedCall[];
  style?: Style;
  /** The definition of the user's bats_format_file_line_reference_custom. */
  customFormat?: string;
  /** `NAME LINE FILE` for each function that the shell had. */
  functions: string;
  readonly values: { name: string; value?: string }[];
  lastRun?: { command: string; status: string };
  readonly secrets: string[];
}
