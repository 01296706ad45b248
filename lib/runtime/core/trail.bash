# bash tells a trap little of where a failure was, so a DEBUG trap keeps a trail: LENGTH:DEPTH:LINE
# of the last 32 commands, and the call that last entered each depth. src/protocol/trail.ts reads it.
#
# The state is in arrays because `set -a` exports none. A subshell may unset it, also under `set -u`.
BATS_FT_TRAIL=(0) BATS_FT_STEPS=(0) BATS_FT_DEPTH=(1) BATS_FT_CALLS=('') BATS_FT_SAVED=(0 '' '')
BATS_FT_FAST=(-) BATS_FT_LOGGED=(0 0) BATS_FT_ERREXIT_OFF_LINE=('') BATS_FT_X=('')

# Passing `$_` as the last argument preserves it. bash parses the trap's text for each command, so
# the work is in a function.
# shellcheck disable=SC2016
BATS_FT_STEP='__ft_step "$_"'

# The fast path only adds a trail entry. It is taken while BATS_FT_FAST matches the subshell level and
# depth; `-` disables it. Patterns are slow, so these exclude exit, set, trap and ulimit by one letter.
__ft_step() {
  case $BASH_SUBSHELL:${#BASH_LINENO[@]}:$BASH_COMMAND in
  ${BATS_FT_FAST--}[!estu]* | ${BATS_FT_FAST--}??[!ita]*)
    BATS_FT_TRAIL[++BATS_FT_STEPS%32]=${#BASH_COMMAND}:${#BASH_LINENO[@]}:$BASH_LINENO
    ;;
  *) __ft_inspect "$?" "${#BASH_LINENO[@]}" "${BATS_FT_DEPTH-1}" ;;
  esac
}

__ft_inspect() { # STATUS DEPTH LAST_DEPTH
  BATS_FT_STEPS=$((${BATS_FT_STEPS-0} + 1)) BATS_FT_DEPTH=$3 BATS_FT_FAST=$BASH_SUBSHELL:$2:
  BATS_FT_TRAIL[BATS_FT_STEPS%32]=${#BASH_COMMAND}:$2:${BASH_LINENO[1]}
  while ((BATS_FT_DEPTH < $2)); do
    # If the trap's own call hit FUNCNEST, bash would reset its count and the recursion would never end.
    [[ ${FUNCNEST-} != [1-9]* ]] || (($2 + 3 < FUNCNEST)) || builtin trap - DEBUG
    BATS_FT_X=$(($2 + 1 - BATS_FT_DEPTH))
    [[ ${FUNCNAME[BATS_FT_X]-} != __ft_on_* ]] || __ft_save_trail
    BATS_FT_CALLS[BATS_FT_DEPTH++]="$BATS_FT_STEPS ${BASH_LINENO[BATS_FT_X]} ${FUNCNAME[BATS_FT_X]-} ${BASH_SOURCE[BATS_FT_X]-}"$'\037'
  done
  BATS_FT_DEPTH=$2
  case $BASH_SUBSHELL${BATS_FT_OWN_TRAPS-}:$BASH_COMMAND in
  0:[!estu]* | 0:??[!ita]*) ;;
  *) __ft_before_command "$1" ;;
  esac
}

__ft_before_command() { # STATUS
  # Skip trap handlers, where BASH_COMMAND is not updated.
  [[ -z ${BATS_FT_FAILED-1} && ${FUNCNAME[*]} != *__ft_on_* ]] || return 0
  case $BASH_COMMAND in
  # Under a limit on the size of files, logging could kill a subshell.
  ulimit\ *f*) BATS_FT_LOGGED[2]=off ;;
  set\ *)
    BATS_FT_FAST=-
    [[ ! -o errexit || $BASH_COMMAND != *+*e* ]] || __ft_note_errexit_off
    ;;
  esac
  if ((BASH_SUBSHELL > 0)); then
    [[ ! -o errexit && $BATS_FT_LOGGED != "$BASH_SUBSHELL" || $- == *r* || ${BATS_FT_LOGGED[2]-} ]] ||
      __ft_log_step 2>/dev/null || ((1))
  elif [[ -z $BATS_FT_TEARING_DOWN ]]; then
    __ft_watch_traps "$1"
  fi
}

# A subshell can end in ways that no ERR trap sees, and an EXIT trap could change its status. So it
# logs its trail at each of its first 200 steps, and at `exit`. An entry with no trail means that it
# ran past that limit. Command substitutions, where errexit is off, do not log.
__ft_log_step() {
  [[ $BATS_FT_LOGGED == "$BASH_SUBSHELL" ]] || BATS_FT_LOGGED=("$BASH_SUBSHELL" "$BATS_FT_STEPS")
  if ((BATS_FT_STEPS - BATS_FT_LOGGED[1] < 200)) || [[ $BASH_COMMAND == exit* ]]; then
    BATS_FT_FAST=-
    __ft_save_trail
  elif [[ ${BATS_FT_SAVED[1]} ]]; then
    BATS_FT_SAVED=(0 '' '')
  else
    return 0
  fi
  # Newlines are replaced because bash flushes at each, and another subshell's entry could come between.
  builtin printf '\036%s\0%s\0%s\0%s\0%s\0%s\0%s' "${BASHPID-0}" "${BATS_FT_LOGGED[@]}" "${BATS_FT_SAVED[@]}" \
    "${BASH_COMMAND//$'\n'/;}" >>"$BATS_FT_JOB_JOURNAL.subshells"
}

# For FW05: the line of the test file that led to this `set +e`.
__ft_note_errexit_off() {
  for ((BATS_FT_X = ${#BASH_SOURCE[@]} - 1; BATS_FT_X > 0; BATS_FT_X--)); do
    [[ ${BASH_SOURCE[BATS_FT_X]-} != "${BATS_TEST_SOURCE-}" ]] || BATS_FT_ERREXIT_OFF_LINE=${BASH_LINENO[BATS_FT_X - 1]}
  done
}

# Copies the trail, since a trap handler's own steps would overwrite those that led to it.
__ft_save_trail() {
  BATS_FT_SAVED=("${BATS_FT_STEPS-0}" "${BATS_FT_TRAIL[*]/%/ }" "${BATS_FT_CALLS[*]::${BATS_FT_DEPTH-1}+32}")
}

# Sets the DEBUG trap, which then stays as it is.
__ft_start_trail() { # [FURTHER_COMMAND]
  BATS_FT_DEPTH=1 BATS_FT_FAST=-
  if [[ ${1-}$BATS_FT_PROBE ]]; then
    __ft_trap_debug "{ $BATS_FT_STEP${1:+;$1}${BATS_FT_PROBE:+;$BATS_FT_PROBE};}"
  else
    __ft_trap_debug "$BATS_FT_STEP"
  fi
}

# xtrace prints every command of a trap, but not a loop over no words. So the first loop runs while
# xtrace is off, and else the second, unless BASH_XTRACEFD takes the trace past its redirection.
# shellcheck disable=SC2016,SC2064
__ft_trap_debug() { # COMMAND
  if [[ $BATS_FT_CALLERS_XTRACE ]]; then
    builtin trap "{ $1;} 2>/dev/null" DEBUG
  else
    builtin trap '! for BATS_FT_X in ${-##*x*};do ! '"$1"';done||for BATS_FT_X in ${-##${BASH_XTRACEFD:+*}};do '"$1"';done 2>/dev/null' DEBUG
  fi
}

((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 402)) || __ft_lazy old_trail __ft_preserve_pipestatus
