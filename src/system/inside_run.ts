/** Whether a test or hook of another run, ours or bats', started this program. */
export function isInsideARun(): boolean {
  // bats' own suite unsets most BATS_ variables for a nested run, but not BATS_SAVED_PATH.
  return ["BATS_ROOT_PID", "BATS_SAVED_PATH"].some((name) => Deno.env.get(name));
}
