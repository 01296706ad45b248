# Records the values of the plain variables in a failed check. It reads them by name, so nothing
# in the check is evaluated again.

__ft_record_values() { # COMMAND
  local BATS_FT_REST=$1 BATS_FT_NAME
  # shellcheck disable=SC2016 # It is a regular expression.
  local BATS_FT_VARIABLE='\$(([A-Za-z_][A-Za-z_0-9]*)|\{(#?[A-Za-z_][A-Za-z_0-9]*(\[([0-9]+|[@*])\])?):?-?\})(.*)'
  [[ -z ${BATS_FT_RUN_STATUS-} ]] ||
    __ft_record last-run "${BATS_RUN_COMMAND-}" "$BATS_FT_RUN_STATUS" "${output-}" "${stderr-}"
  [[ $1 == '[ '* || $1 == '[[ '* || $1 == 'test '* ]] || BATS_FT_REST=''
  while [[ $BATS_FT_REST =~ $BATS_FT_VARIABLE ]]; do
    BATS_FT_NAME=${BASH_REMATCH[2]}${BASH_REMATCH[3]} BATS_FT_REST=${BASH_REMATCH[6]}
    case $BATS_FT_NAME in
    _ | RANDOM | SRANDOM | SECONDS | LINENO | PIPESTATUS* | FUNCNAME* | BASH* | *BATS_FT_* | *__ft_*) ;;
    '#'*) builtin eval "__ft_record value \"\$BATS_FT_NAME\" \"\${$BATS_FT_NAME}\"" ;;
    *) builtin eval "__ft_record value \"\$BATS_FT_NAME\" \${$BATS_FT_NAME+\"\${${BATS_FT_NAME/@/*}}\"}" ;;
    esac
  done
  __ft_record_secrets
}

# The engine masks these wherever they appear in the explanation.
__ft_record_secrets() {
  local BATS_FT_NAME
  builtin shopt -s nocasematch
  builtin compgen -v | while IFS='' builtin read -r BATS_FT_NAME; do
    if [[ $BATS_FT_NAME =~ $BATS_FT_JOB_SECRET_NAME ]]; then __ft_record secret "${!BATS_FT_NAME-}"; fi
  done
}
