# How a shell ends: whatever stops its setup or its test, the cause is recorded and the teardown
# hook runs once.

BATS_TEST_COMPLETED='' BATS_TEST_SKIPPED='' BATS_ERROR_STATUS='' BATS_ERROR_SUFFIX=''
BATS_FT_ENTRY='' BATS_FT_TEARDOWN='' BATS_FT_FAILED='' BATS_FT_TEARING_DOWN='' BATS_FT_UNWOUND=''
BATS_FT_ENDED='' BATS_FT_LEVEL=0 BATS_FT_LAST_CALLS=() BATS_FT_LAST_PLACES=()

__ft_main() { # FUNCTION
  # zsh's own `status` is read-only. Only a local can hide it.
  local -h status
  BATS_FT_LEVEL=$ZSH_SUBSHELL
  __ft_track_stack
  TRAPINT() { __ft_on_signal INT 130; }
  TRAPABRT() { __ft_on_signal ABRT 134; }
  zshexit_functions+=(__ft_on_exit)
  # Not ZERR: once that has run in a function with errexit off, as after `emulate -L`, zsh lets the
  # function's failure pass. Only a POSIX EXIT trap runs for an exit inside another function.
  builtin setopt posix_traps
  builtin trap '__ft_on_err "$?"' EXIT
  builtin unsetopt posix_traps
  {
    builtin set -e
    "$1"
  } always {
    __ft_note_fatal_error "$((TRY_BLOCK_ERROR))" "$((TRY_BLOCK_ERROR = 0))"
  }
  __ft_end
}

# An error such as a glob without a match abandons every function, and raises no ZERR.
__ft_note_fatal_error() { # HAS_HAPPENED
  [[ $1 == 0 ]] || BATS_FT_UNWOUND=1 __ft_fail error 1
}

skip() {
  [[ -n $BATS_FT_TEARING_DOWN ]] || BATS_TEST_SKIPPED=${1:-1} BATS_TEST_COMPLETED=1
  ((ZSH_SUBSHELL == BATS_FT_LEVEL)) || builtin exit 0
  if [[ -n $BATS_FT_TEARING_DOWN ]]; then __ft_record returned teardown; else __ft_record skipped; fi
  __ft_end
}

# Replaces the builtin, which would unwind the stack, and drop the local `status`, before any hook runs.
exit() {
  local BATS_FT_STATUS=$((${1-$?}))
  ((ZSH_SUBSHELL == BATS_FT_LEVEL)) || builtin exit "$BATS_FT_STATUS"
  __ft_record exiting
  __ft_fail exit "$BATS_FT_STATUS"
  __ft_end
}

__ft_on_exit() {
  local BATS_FT_STATUS=$?
  [[ -z $BATS_FT_ENDED && $ZSH_SUBSHELL == "$BATS_FT_LEVEL" ]] || return 0
  local -h status
  __ft_fail exit "$BATS_FT_STATUS"
  __ft_end
}

__ft_call() {
  BATS_FT_ENTRY=$1
  "$@"
}

__ft_on_err() { # STATUS
  [[ -z $BATS_FT_ENDED && $ZSH_SUBSHELL == "$BATS_FT_LEVEL" ]] || return 0
  builtin set +e
  __ft_fail error "$1"
  if builtin typeset -f bats::on_failure >/dev/null; then bats::on_failure "$BATS_ERROR_STATUS"; fi
  __ft_end
}

__ft_on_signal() { # SIGNAL STATUS
  ((ZSH_SUBSHELL == BATS_FT_LEVEL)) || builtin exit "$2"
  __ft_fail "SIG$1" "$2"
  __ft_end
}

__ft_tear_down() {
  BATS_FT_TEARING_DOWN=1 BATS_TEARDOWN_STARTED=1
  [[ -n $BATS_FT_TEARDOWN ]] || return 0
  __ft_record tearing-down
  {
    if __ft_call "$BATS_FT_TEARDOWN" >>"$BATS_OUT" 2>&1; then
      __ft_record returned teardown
    else
      __ft_fail return "$?"
    fi
  } always {
    __ft_note_fatal_error "$((TRY_BLOCK_ERROR))" "$((TRY_BLOCK_ERROR = 0))"
  }
}

__ft_end() {
  [[ -n $BATS_FT_TEARING_DOWN ]] || __ft_tear_down || ((1))
  builtin set +ex
  __ft_record_finish
  BATS_FT_ENDED=1
  builtin exit "${BATS_ERROR_STATUS:-0}"
}
