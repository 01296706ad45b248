/** Whether a test or hook of another run, ours or bats', started this program. */
export function isInsideARun(): boolean {
  // bats' own suite removes most of its variables for such a run, but not the second.
  return ["BATS_ROOT_PID", "BATS_SAVED_PATH"].some((name) => Deno.env.get(name));
}
