# A test may set an EXIT trap of its own, which displaces the one that runs its teardown.

__ft_read_trap() { # CONDITION
  builtin trap -p "$1" >|"$BATS_FT_JOB_JOURNAL.trap"
  IFS='' builtin read -r -d '' BATS_FT_TRAP <"$BATS_FT_JOB_JOURNAL.trap" || ((1))
}

# Saves the test's trap, to be run before the teardown, and puts ours back.
__ft_swap_exit_trap() {
  __ft_read_trap EXIT
  # Unlike `[[`, this is traced unexpanded: kcov would print the text's second line.
  case $BATS_FT_TRAP in
  *__ft_on_exit*) ;;
  *) BATS_FT_OWN_EXIT_TRAP=$BATS_FT_TRAP ;;
  esac
  __ft_trap_exit
}

__ft_reclaim_exit_trap() {
  __ft_is_subshell || __ft_swap_exit_trap
}

# Older versions do not count a process substitution in BASH_SUBSHELL, and 3.2 has no BASHPID either,
# so there a child says who its parent is.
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
