# The slower half of `run`: its options, and its warnings.

__ft_run_with_options() {
  local BATS_FT_EXPECTED='' BATS_FT_KEEP_EMPTY='' BATS_FT_STDERR_FILE='' BATS_FT_HAS_OPTIONS=''
  local BATS_FT_RUNNER=()
  while [[ ${1-} == -* || ${1-} == '!' ]]; do
    [[ $1 == --tty ]] || BATS_FT_HAS_OPTIONS=1
    [[ $1 == -- ]] && shift && break
    __ft_read_run_option "$1" >&2 || {
      BATS_FT_RUN_FAILED=1
      return 0
    }
    shift
  done
  if [[ $BATS_FT_HAS_OPTIONS ]] && __ft_is_older "${BATS_GUARANTEED_MINIMUM_VERSION:-0.0.0}" 1.5.0; then
    # shellcheck disable=SC2016 # The backticks are text.
    __ft_warn BW02 'Using flags on `run` requires at least BATS_VERSION=1.5.0. Use `bats_require_minimum_version 1.5.0` to fix this message.'
  fi

  __ft_capture "$@"
  # These are unset after the command, since it may be an assertion about the previous run.
  unset stderr stderr_lines
  BATS_RUN_COMMAND=$* BATS_FT_RUN_STATUS=$status
  __ft_split_into lines "$output"
  if [[ $BATS_FT_STDERR_FILE ]]; then
    IFS=$' \t\n' builtin read -r -d '' stderr <"$BATS_FT_STDERR_FILE"
    __ft_split_into stderr_lines "$stderr"
  fi

  __ft_check_run_status
  if [[ $BATS_FT_RUN_FAILED || ${BATS_VERBOSE_RUN-} ]]; then
    [[ -z $output ]] || builtin printf '%s\n' "$output"
    [[ -z ${stderr-} ]] || builtin printf 'stderr:\n%s\n' "$stderr"
  fi
  return 0
}

__ft_read_run_option() {
  case $1 in
  '!') BATS_FT_EXPECTED=nonzero ;;
  --keep-empty-lines) BATS_FT_KEEP_EMPTY=1 ;;
  --separate-stderr) __ft_create_stderr_file ;;
  --tty) BATS_FT_RUNNER=(__ft_run_with_terminal) ;;
  -[0-9]*)
    if [[ ${1#-} == *[!0-9]* ]]; then
      builtin printf "Usage error: run: '-NNN' requires numeric NNN (got: %s)\n" "${1#-}"
      return 1
    elif ((${#1} > 9 || 10#${1#-} > 255)); then
      builtin printf "Usage error: run: '-NNN': NNN must be <= 255 (got: %s)\n" "${1#-}"
      return 1
    fi
    BATS_FT_EXPECTED=$((10#${1#-}))
    ;;
  *)
    builtin printf "Usage error: unknown flag '%s'\n" "$1"
    return 1
    ;;
  esac
}

# Each call has a new file, since a daemon from an earlier one may still write to that. Several
# calls may run at once in subshells, and bash 3.2 has no BASHPID.
__ft_create_stderr_file() {
  BATS_FT_STDERR_FILE=$BATS_FT_JOB_JOURNAL.stderr.${BASHPID:-$RANDOM}.$((BATS_FT_RUNS = ${BATS_FT_RUNS-0} + 1))
  [[ ! -e $BATS_FT_STDERR_FILE ]] || __ft_create_stderr_file
}

__ft_run_with_terminal() {
  builtin source "$BATS_FT_JOB_LIB/tty/run.bash"
  __ft_run_on_tty "$@"
}

# The file is opened for appending, so that descriptor 2 does not write over /dev/stderr's text.
__ft_capture() {
  builtin set -- ${BATS_FT_RUNNER[@]+"${BATS_FT_RUNNER[@]}"} "$@"
  output=$(
    # Hide the lazy functions from the command.
    [[ ${BATS_FT_RUNNER-} ]] || builtin unset -f "${BATS_FT_LOADED[@]}"
    if [[ $BATS_FT_STDERR_FILE ]]; then
      __ft_run_command "$@" 2>>"$BATS_FT_STDERR_FILE"
    else
      __ft_run_command "$@" 2>&1
    fi
    BATS_FT_RUN_STATUS=$?
    # A substitution drops final newlines, unless something follows them.
    [[ -z $BATS_FT_KEEP_EMPTY ]] || builtin printf '\037'
    builtin exit "$BATS_FT_RUN_STATUS"
  )
  status=$?
  [[ -z $BATS_FT_KEEP_EMPTY ]] || output=${output%$'\037'}
}

__ft_split_into() { # ARRAY TEXT
  local BATS_FT_LINE BATS_FT_LINES=()
  if [[ -z $BATS_FT_KEEP_EMPTY ]]; then
    IFS=$'\n' builtin read -r -d '' -a BATS_FT_LINES <<<"$2"
  elif [[ $2 ]]; then
    while IFS='' builtin read -r BATS_FT_LINE; do
      BATS_FT_LINES+=("$BATS_FT_LINE")
    done <<<"${2%$'\n'}"
  fi
  builtin eval "$1"'=(${BATS_FT_LINES[@]+"${BATS_FT_LINES[@]}"})'
}

__ft_check_run_status() {
  if [[ -z $BATS_FT_EXPECTED ]]; then
    [[ $status != 127 ]] || __ft_warn_not_found
  elif [[ $BATS_FT_EXPECTED == nonzero ]]; then
    [[ $status != 0 ]] || BATS_FT_RUN_FAILED=1 BATS_ERROR_SUFFIX=', expected nonzero exit code!'
  elif [[ $status != "$BATS_FT_EXPECTED" ]]; then
    BATS_FT_RUN_FAILED=1 BATS_ERROR_SUFFIX=", expected exit code $BATS_FT_EXPECTED, got $status"
  fi
}

__ft_warn_not_found() {
  __ft_warn BW01 "\`run\`'s command \`$BATS_RUN_COMMAND\` exited with code 127, indicating 'Command not found'. Use run's return code checks, e.g. \`run -127\`, to fix this message."
}
