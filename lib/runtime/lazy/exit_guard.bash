# Used only for a file that sets an EXIT trap: takes that trap over just before the shell exits.

__ft_guard_exit() {
  ! builtin declare -F exit >/dev/null || return 0
  # shellcheck disable=SC2317 # Tests call it.
  exit() {
    BATS_FT_STATUS=$?
    if ((BASH_SUBSHELL == 0)) && [[ -z $BATS_FT_TEARING_DOWN ]]; then
      __ft_lazy failure __ft_reclaim_exit_trap
    fi
    # Without an argument, `exit` takes the last status.
    __ft_last_status && builtin exit "$@"
    builtin exit "$@"
  }
}

__ft_last_status() {
  builtin return "$BATS_FT_STATUS"
}
