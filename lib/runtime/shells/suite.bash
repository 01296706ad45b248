# The whole run: setup_suite, a shell for each file, and teardown_suite.

builtin source "$BATS_FT_LIB/runtime/core/journal.bash"
builtin source "$BATS_FT_LIB/runtime/core/orders.bash"
builtin source "$BATS_FT_LIB/runtime/core/lifecycle.bash"
builtin source "$BATS_FT_LIB/runtime/core/lanes.bash"
builtin source "$BATS_FT_LIB/runtime/core/run.bash"
builtin source "$BATS_FT_LIB/runtime/core/load.bash"
builtin source "$BATS_FT_LIB/runtime/core/version.bash"

teardown_suite() { __ft_record no-hook teardown_suite; }

__ft_set_up_suite() {
  if ! builtin declare -F setup_suite >/dev/null; then
    __ft_record no-setup-suite
    builtin exit 1
  fi
  BATS_FT_TEARDOWN=teardown_suite
  builtin export BATS_SETUP_SUITE_COMPLETED=1
  __ft_call setup_suite >>"$BATS_OUT" 2>&1
  { __ft_stop_xtrace; } 2>/dev/null
}

builtin source "$1"
builtin set --
[[ -z $BATS_FT_OPEN_FILES ]] || builtin ulimit -Sn "$BATS_FT_OPEN_FILES"

{
  __ft_await_turn "$$" "$PPID"
  builtin set -eET
  __ft_set_traps
  if [[ $BATS_TEST_SOURCE ]]; then
    . "$BATS_TEST_SOURCE"
    __ft_set_traps
    __ft_set_up_suite
  fi
  __ft_record ready
  __ft_serve
  builtin set -eET
  __ft_set_traps
  BATS_FT_SERVED=1
  __ft_tear_down
  # The engine has a last word, unless it was killed. Then nobody else is left to tidy up.
  __ft_next_order || command -p rm -rf -- ${BATS_FT_SCRATCH[@]+"${BATS_FT_SCRATCH[@]}"}
} 3>&1 57>&2 58>&1 59<"$BATS_FT_ROOT/private/$BATS_FT_LANE.orders"
