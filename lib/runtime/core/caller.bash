# Restores the caller's soft limits and ignored signals, which Deno changes.
__ft_restore_callers_state() { # JOB [IS_RESTARTED]
  local BATS_FT_LIMIT
  for BATS_FT_LIMIT in ${BATS_FT_JOB_SOFT_LIMITS[@]+"${BATS_FT_JOB_SOFT_LIMITS[@]}"}; do
    builtin ulimit -S "-${BATS_FT_LIMIT%=*}" "${BATS_FT_LIMIT#*=}"
  done
  if ((${#BATS_FT_JOB_IGNORED_SIGNALS[@]} > 0 && $# == 1)); then
    builtin trap '' "${BATS_FT_JOB_IGNORED_SIGNALS[@]}"
    # bash keeps a signal ignored despite later traps only if it was ignored at start-up, so restart.
    [[ -z ${BATS_FT_ALLEXPORT-} ]] || builtin set -a
    [[ -n ${ZSH_VERSION-} ]] || exec "$BASH" "$0" "$1" restarted
  fi
}
