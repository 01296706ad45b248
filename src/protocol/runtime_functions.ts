// The functions of lib/runtime that are recognized by name: by src/ in stacks and source code, and by
// the probe of --changed.

export const RUNTIME_FUNCTIONS = {
  run: "run",
  load: "load",
  loadLibrary: "bats_load_library",
  /** Sources a helper for `load` and `bats_load_library`. */
  source: "__ft_source",
  /** Called before each test's definition in the rewritten file. */
  declareTest: "__ft_test",
  /** Called by the DEBUG trap. */
  step: "__ft_step",
  /** Starts the shells below a suite or file shell, between its two hooks. */
  serve: "__ft_serve",
  /** Calls the teardown hook, possibly on top of the failed test's stack. */
  tearDown: "__ft_tear_down",
  /** Writes a shell's last record. */
  finish: "__ft_finish",
} as const;

/** The command with which `load` ends the shell when a helper fails. */
export const LOAD_EXIT_COMMAND = "builtin exit 1";

/** The start of the line that `load` prints when a helper fails. */
export const LOAD_ERROR_PREFIX = "Error while sourcing library loader at ";

/** Whether a trap calls this function. Its frame is on top of the one that the trap interrupted. */
export function isTrapHandler(name: string): boolean {
  return name.startsWith("__ft_on_");
}
