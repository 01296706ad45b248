# Records why a shell is failing, and the evidence of where.

#@include runtime/parts/traps.bash
#@include runtime/parts/fail.bash
#@include runtime/lazy/stack.bash

__ft_note_error() { # MOMENT...
  if __ft_is_subshell; then
    # If the parent fails over this, it knows only of the subshell as a whole.
    __ft_record_site subshell "$@" 2>/dev/null || ((1))
    return
  fi
  __ft_fail error "$@"
  __ft_swap_exit_trap
  if builtin declare -F bats::on_failure &>/dev/null; then bats::on_failure "$BATS_ERROR_STATUS"; fi
  # The test's local variables are gone by the time of the EXIT trap.
  [[ $BATS_FT_TEARING_DOWN || -z ${BATS_FT_JOB_DEBUG_SHELL-} ]] || __ft_lazy debug_shell __ft_open_debug_shell
}

__ft_note_signal() { # SIGNAL STATUS MOMENT...
  local BATS_FT_SIGNAL=SIG$1 BATS_FT_STATUS=$2
  builtin shift 3
  __ft_fail "$BATS_FT_SIGNAL" "$BATS_FT_STATUS" "$@"
  [[ ${FUNCNAME[*]} != *__ft_run* ]] || __ft_record interrupted-run "${output-}"
  __ft_reclaim_exit_trap
  builtin exit "$BATS_FT_STATUS"
}

# In a subshell, so that an `exit` in the test's own trap cannot skip the teardown.
__ft_run_own_exit_trap() {
  [[ -z $BATS_FT_OWN_EXIT_TRAP ]] || (
    builtin eval "builtin set -- $BATS_FT_OWN_EXIT_TRAP"
    __ft_return "${BATS_ERROR_STATUS:-0}"
    eval "$3"
  ) >>"$BATS_OUT" 2>&1 || ((1))
}

__ft_return() {
  builtin return "$1"
}

__ft_record_evidence() { # MOMENT...
  __ft_record_site shell "$@" 2>/dev/null || ((1))
  (__ft_record_context "${2-}") 2>/dev/null || ((1))
}

# The trail gets a file of its own: subshells fail side by side, and long writes could interleave.
__ft_record_site() { # WHOSE STATUS [COMMAND STEPS PIPE_STATUS...]
  local BATS_FT_SITE=("$1" "$2" "${3-}" "${4:-0}") BATS_FT_FILE='' BATS_FT_STATUSES=''
  if (($# >= 4)); then
    builtin shift 4
    builtin printf -v BATS_FT_STATUSES '%s ' "$@"
  fi
  if [[ -z $BATS_FT_TRAIL_STATE && ${BATS_FT_SITE[3]} != 0 ]]; then
    BATS_FT_FILE=$BATS_FT_JOB_JOURNAL.trail.${BASHPID:-$BASH_SUBSHELL.$RANDOM}.${BATS_FT_SITE[3]}
    builtin printf '%s\0' "${BATS_FT_TRAIL[@]}" >|"$BATS_FT_FILE" || BATS_FT_FILE=''
  fi
  __ft_record_with_stack site "${BATS_FT_SITE[@]}" "$BATS_FT_STATUSES" "$BATS_FT_FILE"
}

# What the engine needs to word and explain the failure. Runs in a subshell.
__ft_record_context() { # COMMAND
  builtin trap - DEBUG RETURN ERR
  builtin set +eux -f
  __ft_record style "${BATS_LINE_REFERENCE_FORMAT-}" "${BATS_BEGIN_CODE_QUOTE-}" "${BATS_END_CODE_QUOTE-}"
  if [[ ${BATS_LINE_REFERENCE_FORMAT-} == custom ]]; then
    __ft_record_output custom-format builtin declare -f bats_format_file_line_reference_custom
  fi
  [[ -z ${BATS_FT_JOB_SECRET_NAME-} ]] || __ft_lazy explain __ft_record_values "$1"
  builtin declare -F >|"$BATS_FT_JOB_JOURNAL.functions"
  __ft_record_output functions __ft_locate_functions <"$BATS_FT_JOB_JOURNAL.functions"
}

# With extdebug, `declare -F NAME` prints the line and the file that define the function.
__ft_locate_functions() {
  builtin shopt -s extdebug
  while IFS=' ' builtin read -r BATS_FT_NAME BATS_FT_NAME BATS_FT_NAME; do
    [[ $BATS_FT_NAME == __ft_* ]] || builtin declare -F -- "$BATS_FT_NAME"
  done
}
