# A test may set an EXIT trap of its own, which replaces the one that runs its teardown. The trap
# stays the test's until the shell is ending. Then it is run first, and the teardown after it.

# Saves the test's trap, and puts ours back. A trap that still calls ours is left as it is.
__ft_swap_exit_trap() {
  ! __ft_read_trap EXIT || return 0
  BATS_FT_OWN_EXIT_TRAP=$BATS_FT_TRAP
  __ft_trap_exit
}

__ft_reclaim_exit_trap() {
  __ft_is_subshell || __ft_swap_exit_trap
}

__ft_before_exit() {
  ! __ft_is_subshell && ! builtin declare -F exit >/dev/null || return 0
  __ft_record exiting
  __ft_swap_exit_trap
}

# After an unset variable, a fatal signal, or a failure under the test's own ERR trap, the first
# sign of the end is the DEBUG trap that precedes the test's EXIT trap. A subshell confirms it: one
# that is forked during an EXIT trap does not run its own EXIT trap.
__ft_intercept_exit_trap() { # STATUS
  __ft_is_subshell || (builtin trap 'builtin exit 0' EXIT && builtin exit 1) && return 0
  ! __ft_read_trap EXIT || return 0
  BATS_FT_OWN_EXIT_TRAP=$BATS_FT_TRAP
  __ft_save_trail
  __ft_on_exit "$1" "$BASH_COMMAND" ''
  builtin exit "$1"
}

# Runs the test's trap in a subshell, so that an `exit` in it cannot skip the teardown. __ft_unload
# removes the lazy functions, and sets `$?` to the failure's status.
__ft_run_own_exit_trap() {
  [[ -z $BATS_FT_OWN_EXIT_TRAP ]] || (
    builtin eval "builtin set -- $BATS_FT_OWN_EXIT_TRAP"
    __ft_unload "${BATS_ERROR_STATUS:-0}"
    eval "$3"
  ) >>"$BATS_OUT" 2>&1 || ((1))
}

# Older versions do not count a process substitution in BASH_SUBSHELL, and 3.2 has no BASHPID either,
# so there a child compares its PPID.
__ft_is_subshell() {
  ((BASH_SUBSHELL == 0)) || return 0
  [[ ${BATS_FT_PID-} ]] || return 1
  if [[ ${BASHPID-} ]]; then
    [[ $BASHPID != "$BATS_FT_PID" ]]
  else
    # shellcheck disable=SC2016 # It is for the child.
    BASH_ENV='' "$BASH" -c '[[ $PPID != "$0" ]]' "$BATS_FT_PID"
  fi
}
