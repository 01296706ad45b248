# The whole run: setup_suite, a shell for each file, and teardown_suite.

#@include runtime/core/all.bash
#@include runtime/core/caller.bash
#@include runtime/core/orders.bash
#@include runtime/core/descriptors.bash
#@include runtime/core/lanes.bash
#@include runtime/parts/ready.bash

teardown_suite() { __ft_record no-hook teardown; }

__ft_set_up_suite() {
  if ! builtin declare -F setup_suite >/dev/null; then
    __ft_record no-setup-suite
    builtin exit 1
  fi
  BATS_FT_TEARDOWN=teardown_suite
  builtin export BATS_SETUP_SUITE_COMPLETED=1
  __ft_start_trail
  __ft_call setup_suite >>"$BATS_OUT" 2>&1
  { __ft_stop_xtrace; } 2>/dev/null
}

__ft_restore_callers_state "$@"
builtin set --

# This is one group because after an expansion error bash skips only the current top-level command.
{
  __ft_wait_for_go "$$" "$PPID"
  if [[ $BATS_TEST_SOURCE ]]; then
    __ft_note_descriptors
    builtin set "-eET$BATS_FT_ALLEXPORT"
    __ft_set_traps
    __ft_start_trail
    . "$BATS_TEST_SOURCE"
    builtin set -eET # As in bats, the file's top level cannot switch these off for its hooks.
    __ft_set_traps
    __ft_set_up_suite
    __ft_require_descriptors
  else
    __ft_record no-hook setup
  fi
  __ft_record returned setup
  __ft_record_ready
  __ft_serve
  # The engine sends a last order unless it was killed. Then this shell must clean up.
  BATS_FT_IS_ORPHAN=''
  __ft_next_order || BATS_FT_IS_ORPHAN=1
  builtin set "-eET$BATS_FT_ALLEXPORT"
  __ft_set_traps
  [[ -z $BATS_FT_TEARDOWN ]] || __ft_start_trail
  __ft_tear_down
  if [[ $BATS_FT_IS_ORPHAN ]] || ! builtin kill -0 "$PPID" 2>/dev/null; then
    # Under --isolate, other suite shells may still need the folders. The last one removes them.
    command -p rmdir "$BATS_FT_JOB_ROOT/private/suites/"{"$BATS_FT_JOB_LANE",} 2>/dev/null &&
      command -p rm -rf -- ${BATS_FT_JOB_SCRATCH[@]+"${BATS_FT_JOB_SCRATCH[@]}"}
  fi
} 3>&1 56>&1 57>&2 58>&1 59<"$BATS_FT_JOB_ROOT/private/$BATS_FT_JOB_LANE.orders"
