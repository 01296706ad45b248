# bash tells a trap little of where a failure was, so a DEBUG trap keeps a trail: for each command,
# the depth of the stack, the line, the function, the file and the text.
#
# BATS_FT_TRAIL_STATE is empty while it does so. Otherwise it is `off` between stretches of the
# user's code, `resting` since a hot loop, or `lost` to something that the user's code did.

BATS_FT_TRAIL=() BATS_FT_TRAIL_STATE=off BATS_FT_HEED_FROM=2000 BATS_FT_WATCHING='' BATS_FT_LOGGED_LEVEL=0
# The parts of the trap: this one, whose argument is there to be the next `$_`, and those of
# --trace and --coverage. bash parses the trap for each command, so the work is in a function.
# shellcheck disable=SC2016
BATS_FT_STEP_DEBUG='__ft_step "$_";' BATS_FT_TRACE_DEBUG='' BATS_FT_PROBE_DEBUG=''

__ft_step() {
  BATS_FT_TRAIL[${#BATS_FT_TRAIL[@]}]="${#BASH_LINENO[@]} ${BASH_LINENO[0]} ${FUNCNAME[1]-} ${BASH_SOURCE[1]-}"$'\037'$BASH_COMMAND
  # Each pattern costs time, so a first letter clears most commands.
  case $BASH_SUBSHELL${BATS_FT_TRAIL[BATS_FT_HEED_FROM]+%}$BASH_COMMAND in 0[!%etus]*) ;; *) __ft_sift ;; esac
}

__ft_sift() {
  case ${BATS_FT_TRAIL[BATS_FT_HEED_FROM]+%}$BASH_COMMAND in
  %* | exit* | trap* | ulimit* | 'set '*[+xv$]*) __ft_heed ;;
  *) [[ $BASH_SUBSHELL == 0 || $- != *e* ]] || __ft_heed ;;
  esac
}

# lazy/heed.bash replaces this function.
__ft_heed() {
  __ft_lazy heed __ft_heed
}

# shellcheck disable=SC2064,SC2120 # lazy/heed.bash gives the argument.
__ft_set_debug_trap() { # [COMING_OPTIONS]
  BATS_FT_DEBUG=$BATS_FT_TRACE_DEBUG$BATS_FT_PROBE_DEBUG
  [[ $BATS_FT_TRAIL_STATE ]] || BATS_FT_DEBUG=$BATS_FT_STEP_DEBUG$BATS_FT_DEBUG
  # xtrace would print the trap's own commands.
  [[ -z $BATS_FT_DEBUG || $-${1-} != *x* ]] || BATS_FT_DEBUG="{ $BATS_FT_DEBUG } 2>/dev/null"
  builtin trap -- "${BATS_FT_DEBUG:--}" DEBUG
}

# Before a hook, a test or a file's top-level code.
__ft_follow() {
  if [[ $BATS_FT_TRAIL_STATE == off ]]; then
    BATS_FT_TRAIL=() BATS_FT_TRAIL_STATE=''
    __ft_set_debug_trap
  else
    __ft_lazy heed __ft_resume_trail
  fi
}

# Stands after a loop in a test file, and keeps `$?` and `$_`. Hooks and `run` resume the trail too.
__ft_after_loop() { # STATUS LAST_ARGUMENT
  [[ $BATS_FT_TRAIL_STATE != resting ]] || __ft_resume_trail
  builtin return "$1"
}

((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 404)) || __ft_lazy old_trail __ft_step_without_calls
