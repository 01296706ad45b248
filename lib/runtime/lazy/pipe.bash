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

  local BATS_FT_CODE='' BATS_FT_STAGE='' BATS_FT_WORD BATS_FT_AT=0 BATS_FT_LENGTH=1 BATS_FT_ERREXIT=+e
  [[ ! -o errexit ]] || BATS_FT_ERREXIT=-e
  for BATS_FT_WORD in "$@"; do
    BATS_FT_AT=$((BATS_FT_AT + 1))
    if [[ $BATS_FT_WORD != '|' ]]; then
      __ft_add_to_stage
    elif ((BATS_FT_AT == 1)); then
      __ft_pipe_misuse "Cannot have leading \`\\|\`." || return
    elif [[ -z $BATS_FT_STAGE ]]; then
      __ft_pipe_misuse "Cannot have consecutive \`\\|\`. Found at argument position '$((BATS_FT_AT - 1))'." || return
    else
      BATS_FT_CODE+="(builtin set $BATS_FT_ERREXIT;$BATS_FT_STAGE) | " BATS_FT_STAGE=''
      BATS_FT_LENGTH=$((BATS_FT_LENGTH + 1))
    fi
  done
  [[ -n $BATS_FT_STAGE || -z $BATS_FT_CODE ]] || __ft_pipe_misuse "Cannot have trailing \`\\|\`." || return
  ((BATS_FT_LENGTH > 1)) || __ft_pipe_misuse "No \`\\|\`s found. Is this an error?" || return
  [[ -z $BATS_FT_CHOSEN ]] || __ft_resolve_chosen_command || return

  # As part of a condition the stages would ignore errexit. So it is off here, and on in each stage.
  local BATS_FT_STATUSES BATS_FT_STATUS=0 BATS_FT_NAME=${ZSH_VERSION:+pipestatus}
  builtin set +e
  builtin eval "$BATS_FT_CODE(builtin set $BATS_FT_ERREXIT;$BATS_FT_STAGE); BATS_FT_STATUSES=(\"\${${BATS_FT_NAME:-PIPESTATUS}[@]}\")"
  builtin set "$BATS_FT_ERREXIT"
  BATS_FT_AT=0
  for BATS_FT_WORD in "${BATS_FT_STATUSES[@]}"; do
    if [[ $BATS_FT_CHOSEN == "$BATS_FT_AT" || -z $BATS_FT_CHOSEN && $BATS_FT_WORD != 0 ]]; then
      BATS_FT_STATUS=$BATS_FT_WORD
    fi
    BATS_FT_AT=$((BATS_FT_AT + 1))
  done
  return "$BATS_FT_STATUS"
}

# A stage names its words by position, so that eval never reads them as code. Only the name in a
# leading NAME=VALUE is written out.
__ft_add_to_stage() {
  local BATS_FT_NAME=${BATS_FT_WORD%%=*}
  if [[ $BATS_FT_STAGE != *' "'* && $BATS_FT_WORD == [A-Za-z_]*=* && ${BATS_FT_NAME%+} != *[!A-Za-z0-9_]* ]]; then
    BATS_FT_STAGE+=" $BATS_FT_NAME=\"\${$BATS_FT_AT#*=}\""
  else
    BATS_FT_STAGE+=" \"\${$BATS_FT_AT}\""
  fi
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
