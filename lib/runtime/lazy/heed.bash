# What the DEBUG trap of core/trail.bash does before the few commands that matter to the runtime.

#@include runtime/parts/traps.bash

__ft_heed() {
  # After a failure the trail is of no use, and inside a trap BASH_COMMAND stands still.
  [[ -z $BATS_FT_FAILED$BATS_FT_TRAIL_STATE ]] || return 0
  local BATS_FT_COMMAND=${BATS_FT_TRAIL[${#BATS_FT_TRAIL[@]} - 1]#*$'\037'}
  if [[ $BASH_SUBSHELL != 0 && ($- == *e* || $BATS_FT_LOGGED_LEVEL == "$BASH_SUBSHELL") ]]; then
    __ft_log_step 2>/dev/null || ((1))
  fi
  [[ -z $BATS_FT_WATCHING ]] || __ft_watch_traps
  case $BATS_FT_COMMAND in
  exit | 'exit '*) __ft_before_exit ;;
  'trap -p'*) ;;
  'trap '*) __ft_before_trap ;;
  'set '*) __ft_before_set ;;
  # Under a limit on the size of files, saving the trail could kill the shell.
  'ulimit -'*f*) __ft_stop_trail lost ;;
  esac
  if ((${#BATS_FT_TRAIL[@]} > 2000)); then __ft_stop_trail resting; fi
  return 0
}

# A subshell can end in ways that no ERR trap sees, and an EXIT trap could change its status. So it
# logs its first steps as it goes. Substitutions, where errexit is off, are spared that.
__ft_log_step() { # [''], which ends the log
  local BATS_FT_AT=$((${#BATS_FT_TRAIL[@]} - 1))
  [[ $BATS_FT_LOGGED_LEVEL == "$BASH_SUBSHELL" ]] ||
    BATS_FT_LOGGED_LEVEL=$BASH_SUBSHELL BATS_FT_LOGGED_FROM=$BATS_FT_AT BATS_FT_LOGGED_ID=${BASHPID:-0} BATS_FT_HEED_FROM=0
  local BATS_FT_TEXT=${1-${BATS_FT_TRAIL[BATS_FT_AT]::1000}}
  if ((BATS_FT_AT - BATS_FT_LOGGED_FROM >= 200)); then
    ((BATS_FT_AT - BATS_FT_LOGGED_FROM == 200)) || return 0
    BATS_FT_TEXT=''
  fi
  # bash writes at each newline, and another subshell's step could come between.
  builtin printf '%s %s %s %s\0' "$BATS_FT_LOGGED_ID" "$BASH_SUBSHELL" "$BATS_FT_AT" "${BATS_FT_TEXT//$'\n'/ }" \
    >>"$BATS_FT_JOB_JOURNAL.subshells"
}

# `exit` would run an EXIT trap of the test's own in place of ours, and so skip the teardown.
__ft_before_exit() {
  [[ -z $BATS_FT_TEARING_DOWN ]] && ! __ft_is_subshell || return 0
  __ft_record exiting
  __ft_swap_exit_trap
}

__ft_before_trap() {
  case "$BATS_FT_COMMAND " in
  *' DEBUG '*)
    ((BASH_SUBSHELL == 0)) || __ft_log_step '' 2>/dev/null || ((1))
    BATS_FT_TRAIL_STATE=lost
    ;;
  *' ERR '*) __ft_is_subshell || BATS_FT_WATCHING=1 BATS_FT_HEED_FROM=0 ;;
  esac
}

# A test that has taken the ERR trap fails unheard, unless the EXIT trap is ours by then. So that
# `trap -p` shows the test its own, ours is put back at the last moment: inside the test's ERR
# handler, where bash announces the failed command again. With no handler there is no such moment.
__ft_watch_traps() {
  [[ -z $BATS_FT_TEARING_DOWN ]] && ((BASH_SUBSHELL == 0)) || return 0
  if [[ $BATS_FT_WATCHING == 1 ]]; then
    __ft_read_trap ERR
    [[ $BATS_FT_TRAP == '' || $BATS_FT_TRAP == "trap -- '' "* ]] || BATS_FT_WATCHING=handler
  fi
  if [[ $BATS_FT_WATCHING == 1 || $BATS_FT_COMMAND == '('* ]] ||
    [[ ${BATS_FT_TRAIL[${#BATS_FT_TRAIL[@]} - 2]#*$'\037'} == "$BATS_FT_COMMAND" &&
      ${BATS_FT_TRAIL[${#BATS_FT_TRAIL[@]} - 2]%% *} -ge ${BATS_FT_TRAIL[${#BATS_FT_TRAIL[@]} - 1]%% *} ]]; then
    __ft_reclaim_exit_trap
  fi
}

__ft_before_set() {
  case "$BATS_FT_COMMAND " in
  'set -- '*) return 0 ;;
  # Verbose mode would print the trap, and from that there is no hiding.
  *'-o verbose '* | 'set -v'* | 'set -'[a-z]v*) __ft_stop_trail lost ;;
  *-*x* | *'$'*) __ft_set_debug_trap x ;;
  esac
  [[ $- != *e* || $BATS_FT_COMMAND != *+*e* ]] || __ft_note_errexit_off
}

# For FW05: the line of the test file that led to this `set +e`.
__ft_note_errexit_off() {
  local BATS_FT_AT
  for ((BATS_FT_AT = 1; BATS_FT_AT < ${#BASH_SOURCE[@]}; BATS_FT_AT++)); do
    if [[ ${BASH_SOURCE[BATS_FT_AT]} == "$BATS_TEST_SOURCE" ]]; then
      BATS_FT_ERREXIT_OFF_LINE=${BASH_LINENO[BATS_FT_AT - 1]}
      return 0
    fi
  done
}

__ft_stop_trail() { # STATE
  [[ -z $BATS_FT_TRAIL_STATE ]] || return 0
  [[ -z $BATS_FT_WATCHING ]] || __ft_reclaim_exit_trap
  ((BASH_SUBSHELL == 0)) || __ft_log_step '' 2>/dev/null || ((1))
  BATS_FT_TRAIL_STATE=$1
  __ft_set_debug_trap
}

# The new trail starts with a step for each frame that is on the stack.
__ft_resume_trail() {
  local BATS_FT_AT BATS_FT_DEPTH=${#BASH_LINENO[@]}
  __ft_read_trap DEBUG
  BATS_FT_TRAIL_STATE=lost
  # A trap of the test's own may call ours, as bash-preexec's does.
  [[ -z $BATS_FT_TRAP || $BATS_FT_TRAP == "trap -- '$BATS_FT_DEBUG' DEBUG"* ]] || return 0
  BATS_FT_TRAIL=() BATS_FT_TRAIL_STATE=''
  for ((BATS_FT_AT = BATS_FT_DEPTH - 1; BATS_FT_AT > 0; BATS_FT_AT--)); do
    BATS_FT_TRAIL+=("$((BATS_FT_DEPTH - BATS_FT_AT + 1)) ${BASH_LINENO[BATS_FT_AT - 1]} ${FUNCNAME[BATS_FT_AT]} ${BASH_SOURCE[BATS_FT_AT]-}"$'\037')
  done
  __ft_set_debug_trap
}

# Unless functrace is on, only a traced function sees the DEBUG trap, or can remove it for good.
builtin declare -ft __ft_step __ft_sift __ft_heed __ft_before_set __ft_stop_trail __ft_resume_trail __ft_read_trap \
  __ft_set_debug_trap
