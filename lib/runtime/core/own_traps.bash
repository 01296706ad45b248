# The teardown runs from our EXIT trap, which a test may replace or remove. The DEBUG trap calls
# these functions to detect the shell's end even then. parts/exit_trap.bash does the rest.
#
# BATS_FT_OWN_TRAPS is `changing` from a `trap` command to the next step. Then it has what was found:
# `err` and `exit` for traps that are not ours, or `stand-in` if our EXIT trap replaces the test's.
BATS_FT_OWN_TRAPS=('') BATS_FT_TRAP=('')

__ft_watch_traps() { # STATUS
  [[ "$BASH_COMMAND " != 'exit '* ]] || __ft_lazy failure __ft_before_exit
  [[ $BATS_FT_OWN_TRAPS || $BASH_COMMAND == 'trap '* ]] || return 0
  local BATS_FT_NOW=${BATS_FT_TRAIL[BATS_FT_STEPS % 32]} BATS_FT_LAST=${BATS_FT_TRAIL[(BATS_FT_STEPS - 1) % 32]}
  # The entry into a function repeats the command too, and may be on any line.
  [[ $BATS_FT_LAST != *:$((BATS_FT_DEPTH - 1)):* ]] || BATS_FT_LAST=:$BATS_FT_DEPTH:1
  # bash puts a trap's first command on line 1. Real code on line 1 follows another step on that line.
  if [[ ($BATS_FT_OWN_TRAPS == *exit || $BATS_FT_OWN_TRAPS == changing) && $BATS_FT_NOW == *:1 ]] &&
    [[ $BATS_FT_LAST != *:$BATS_FT_DEPTH:1 || $BATS_FT_LAST == "$BATS_FT_NOW" ]]; then
    __ft_lazy failure __ft_intercept_exit_trap "$1"
  fi
  if [[ $BASH_COMMAND == *trap* ]]; then
    if [[ $BATS_FT_OWN_TRAPS == *stand-in ]]; then
      builtin eval "builtin ${BATS_FT_OWN_EXIT_TRAP:-trap - EXIT}"
      BATS_FT_OWN_EXIT_TRAP=''
    fi
    BATS_FT_OWN_TRAPS=changing
  # A `trap` command inside an ERR trap does not show, since BASH_COMMAND stays the failed command.
  elif [[ $BATS_FT_OWN_TRAPS == changing || $BATS_FT_OWN_TRAPS == err* && $BATS_FT_LAST == "${#BASH_COMMAND}":* ]]; then
    __ft_check_traps
  fi
  [[ -z $BATS_FT_OWN_TRAPS ]] || BATS_FT_FAST=-
}

# With no ERR trap of ours and no EXIT trap, errexit would end the shell without a teardown. So our
# EXIT trap is set again, and is removed for any command that may list traps. Before bash 4.2 the
# start of an EXIT trap cannot be detected, so there ours also replaces the test's own.
__ft_check_traps() {
  BATS_FT_OWN_TRAPS=''
  __ft_read_trap ERR || BATS_FT_OWN_TRAPS=err
  if __ft_read_trap EXIT; then
    return 0
  elif [[ $BATS_FT_TRAP ]] && ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 402)); then
    BATS_FT_OWN_TRAPS+=' exit'
  elif [[ $BATS_FT_TRAP || $BATS_FT_OWN_TRAPS == err ]]; then
    BATS_FT_OWN_TRAPS+=' stand-in' BATS_FT_OWN_EXIT_TRAP=$BATS_FT_TRAP
    __ft_trap_exit
  fi
}

# Succeeds if the trap is ours.
__ft_read_trap() { # CONDITION
  builtin trap -p "$1" >|"$BATS_FT_JOB_JOURNAL.trap"
  IFS='' builtin read -r -d '' BATS_FT_TRAP <"$BATS_FT_JOB_JOURNAL.trap" || ((1))
  # xtrace prints `case` unexpanded. With `[[`, kcov would print the second line of the trap's text.
  case $BATS_FT_TRAP in *__ft_on_*) ;; *) builtin return 1 ;; esac
}
