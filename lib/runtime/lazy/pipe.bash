# bats_pipe [-N | --returned-status N] [--] COMMAND... \| COMMAND...

__ft_pipe() {
  local BATS_FT_CHOSEN=''
  while [[ ${1-} == -* ]]; do
    case $1 in
    --) shift && break ;;
    -[0-9]*) BATS_FT_CHOSEN=${1#-} ;;
    --returned-status=*) BATS_FT_CHOSEN=${1#*=} ;;
    --returned-status)
      BATS_FT_CHOSEN=${2:-nothing}
      (($# < 2)) || shift
      ;;
    *) __ft_pipe_misuse "unknown flag '$1'" || return ;;
    esac
    shift
  done

  # The pipeline names its words by position, so that eval never reads them as code.
  local BATS_FT_CODE='' BATS_FT_AT BATS_FT_LENGTH=1
  for ((BATS_FT_AT = 1; BATS_FT_AT <= $#; BATS_FT_AT++)); do
    if [[ ${!BATS_FT_AT} != '|' ]]; then
      BATS_FT_CODE+=" \"\${$BATS_FT_AT}\""
    elif ((BATS_FT_AT == 1)); then
      __ft_pipe_misuse "Cannot have leading \`\\|\`." || return
    elif [[ $BATS_FT_CODE == *'|' ]]; then
      __ft_pipe_misuse "Cannot have consecutive \`\\|\`. Found at argument position '$((BATS_FT_AT - 1))'." || return
    else
      BATS_FT_CODE+=' |'
      BATS_FT_LENGTH=$((BATS_FT_LENGTH + 1))
    fi
  done
  [[ $BATS_FT_CODE != *'|' ]] || __ft_pipe_misuse "Cannot have trailing \`\\|\`." || return
  ((BATS_FT_LENGTH > 1)) || __ft_pipe_misuse "No \`\\|\`s found. Is this an error?" || return
  [[ -z $BATS_FT_CHOSEN ]] || __ft_resolve_chosen_command || return

  local BATS_FT_STATUSES BATS_FT_STATUS=0
  # shellcheck disable=SC2016 # It is for eval.
  local BATS_FT_SAVE='BATS_FT_STATUSES=("${PIPESTATUS[@]}")'
  if [[ $- == *e* ]]; then
    builtin eval "$BATS_FT_CODE && $BATS_FT_SAVE || $BATS_FT_SAVE"
  else
    builtin eval "$BATS_FT_CODE; $BATS_FT_SAVE"
  fi
  [[ -z $BATS_FT_CHOSEN ]] || return "${BATS_FT_STATUSES[BATS_FT_CHOSEN]}"
  for BATS_FT_AT in "${BATS_FT_STATUSES[@]}"; do
    ((BATS_FT_AT == 0)) || BATS_FT_STATUS=$BATS_FT_AT
  done
  return "$BATS_FT_STATUS"
}

# A negative position counts from the end.
__ft_resolve_chosen_command() {
  local BATS_FT_DIGITS=${BATS_FT_CHOSEN#-} BATS_FT_GIVEN=$BATS_FT_CHOSEN
  [[ $BATS_FT_DIGITS && $BATS_FT_DIGITS != *[!0-9]* ]] ||
    __ft_pipe_misuse "-N argument (or --returned-status) must be a number. Argument value: '$BATS_FT_GIVEN'." || return
  BATS_FT_CHOSEN=$((10#$BATS_FT_DIGITS))
  [[ $BATS_FT_GIVEN != -* ]] || BATS_FT_CHOSEN=$((BATS_FT_LENGTH - BATS_FT_CHOSEN))
  ((BATS_FT_CHOSEN >= 0 && BATS_FT_CHOSEN < BATS_FT_LENGTH)) ||
    __ft_pipe_misuse "Too large of -N argument (or --returned-status) given. Argument value: '$BATS_FT_GIVEN'."
}

__ft_pipe_misuse() {
  builtin printf 'Usage error: %s\n' "$1" >&2
  return 1
}
