# --trace prints each command of the user's code to FD 4, which is the test's output.

__ft_start_trace() { # HOW_MUCH_DEEPER_THAN_THE_TEST
  BATS_FT_TRACED='' BATS_FT_TRACED_DEPTH=0 BATS_FT_TRACED_FILE='' BATS_FT_TRACED_LINE=''
  BATS_FT_BASE_DEPTH=$((${#FUNCNAME[@]} - $1)) BATS_FT_ENTERED=''
  # Keep __ft_lazy from unsetting these functions: the DEBUG trap calls them.
  BATS_FT_LOADED=()
  # The last argument keeps `$_` as it was.
  # shellcheck disable=SC2016
  __ft_start_trail '__ft_trace "$BASH_COMMAND" "$_"'
}

__ft_trace() {
  [[ ${BASH_SOURCE[1]} != "$BATS_FT_JOB_ROOT"/lib* && -z $BATS_FT_TEARING_DOWN$BATS_FT_FAILED ]] || return 0
  # shellcheck disable=SC2016 # bash repeats these commands of ours on entering the hook and the test.
  [[ ${FUNCNAME[2]}:$1 != __ft_*:*'"$@"' || $BATS_FT_ENTERED == "$BATS_FT_ENTRY" ]] || {
    BATS_FT_ENTERED=$BATS_FT_ENTRY
    return 0
  }
  local BATS_FT_LEVEL=$((${#FUNCNAME[@]} - BATS_FT_BASE_DEPTH)) BATS_FT_MARK='' BATS_FT_PLACE
  # On entering a function or a trap, bash runs the DEBUG trap again for the previous command.
  if [[ $1 == "$BATS_FT_TRACED" ]]; then
    ((BATS_FT_LEVEL <= BATS_FT_TRACED_DEPTH)) || return 0
    ((BATS_FT_LEVEL != BATS_FT_TRACED_DEPTH || BASH_LINENO[0] > BATS_FT_TRACED_LINE)) || return 0
  fi
  while ((${#BATS_FT_MARK} < BATS_FT_LEVEL)); do BATS_FT_MARK+=$; done
  if [[ $BATS_FT_LEVEL != "$BATS_FT_TRACED_DEPTH" || ${BASH_SOURCE[1]} != "$BATS_FT_TRACED_FILE" ]]; then
    __ft_name_place "${BASH_SOURCE[1]}" "${BASH_LINENO[0]}"
    builtin printf '%s [%s]\n' "$BATS_FT_MARK" "$BATS_FT_PLACE" 2>/dev/null >&4 || ((1))
  fi
  builtin printf '%s %s\n' "$BATS_FT_MARK" "$1" 2>/dev/null >&4 || ((1))
  BATS_FT_TRACED=$1 BATS_FT_TRACED_DEPTH=$BATS_FT_LEVEL
  BATS_FT_TRACED_FILE=${BASH_SOURCE[1]} BATS_FT_TRACED_LINE=${BASH_LINENO[0]}
}

__ft_name_place() { # FILE LINE
  local BATS_FT_FILE=$1
  [[ $1 != "$BATS_TEST_SOURCE" ]] || BATS_FT_FILE=$BATS_TEST_FILENAME
  case ${BATS_LINE_REFERENCE_FORMAT-} in
  colon) BATS_FT_PLACE=${BATS_FT_FILE##*/}:$2 ;;
  uri) BATS_FT_PLACE=file://$BATS_FT_FILE:$2 ;;
  custom) output=BATS_FT_PLACE bats_format_file_line_reference_custom "${BATS_FT_FILE##*/}" "$2" ;;
  *) BATS_FT_PLACE="${BATS_FT_FILE##*/}, line $2" ;;
  esac
}
