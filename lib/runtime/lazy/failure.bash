# Records why a shell is failing, and the stack and trail that show where.

#@include runtime/parts/fail.bash
#@include runtime/parts/exit_trap.bash
#@include runtime/lazy/stack.bash

__ft_note_error() { # TRAP_ARG...
  if __ft_is_subshell; then
    # Record the site here, since the parent sees only the status of the whole subshell.
    [[ ${BATS_FT_LOGGED[2]-} ]] || __ft_record_site subshell "$@" 2>/dev/null || ((1))
    return
  fi
  __ft_fail error "$@"
  __ft_swap_exit_trap
  if builtin declare -F bats::on_failure &>/dev/null; then bats::on_failure "$BATS_ERROR_STATUS"; fi
  # The test's local variables are gone by the time of the EXIT trap.
  [[ $BATS_FT_TEARING_DOWN || -z ${BATS_FT_JOB_DEBUG_SHELL-} ]] || __ft_lazy debug_shell __ft_open_debug_shell
}

__ft_note_signal() { # SIGNAL STATUS TRAP_ARG...
  __ft_fail "SIG$1" "$2" "$4" "$5"
  [[ ${FUNCNAME[*]/%/ } != *'__ft_run '* ]] || __ft_record interrupted-run "${output-}"
  __ft_reclaim_exit_trap
  builtin exit "$2"
}

__ft_record_details() { # TRAP_ARG...
  __ft_record_site shell "$@" 2>/dev/null || ((1))
  (__ft_record_context "${2-}") 2>/dev/null || ((1))
}

# Without functrace the DEBUG trap does not run in the handler, so the trail is intact but not yet saved.
__ft_record_site() { # WHOSE STATUS COMMAND PIPE_STATUSES
  [[ $- == *T* ]] || __ft_save_trail
  __ft_record_with_stack site "$1" "$2" "${3-}" "${4-}" "${BATS_FT_OWN_TRAPS-}" "${BATS_FT_SAVED[0]-0}" "${BATS_FT_SAVED[1]-}" "${BATS_FT_SAVED[2]-}"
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
