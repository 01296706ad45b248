# --debug-shell: an interactive bash with the failed test's variables, functions and folder.

#@include runtime/parts/variables.bash

__ft_open_debug_shell() {
  BATS_FT_JOB_DEBUG_SHELL=''
  # The engine first shows the failure, or declines if the run is being stopped.
  __ft_record paused
  if __ft_next_order 59<"$BATS_FT_JOB_ROOT/private/$BATS_FT_JOB_LANE.orders" && [[ $BATS_FT_ORDER == go ]]; then
    (
      builtin trap - DEBUG RETURN ERR
      builtin set +eux
      __ft_print_state >|"$BATS_FT_JOB_JOURNAL.rc"
      exec "$BASH" --rcfile "$BATS_FT_JOB_JOURNAL.rc" -i </dev/tty >/dev/tty 2>&1
    ) || ((1))
  fi
  __ft_record resumed
}

__ft_print_state() {
  local BATS_FT_NAME
  builtin printf '{\n'
  __ft_list_variables
  for BATS_FT_NAME in "${BATS_FT_VARIABLES[@]}" "${!BATS_FT_@}"; do __ft_print_variable "$BATS_FT_NAME"; done
  builtin printf '} 2>/dev/null\nshopt -s extglob\n'
  builtin declare -f
  # The interactive shell must write no records and run no teardown.
  builtin printf '%s\n' 'BATS_FT_JOB_JOURNAL=/dev/null BATS_FT_TEARDOWN=' \
    "unset HISTFILE; PS1='debug \\W\\$ '"
}
