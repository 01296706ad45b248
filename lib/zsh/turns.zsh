__ft_list_variables() {
  builtin emulate -L zsh
  local BATS_FT_NAME
  BATS_FT_VARIABLES=()
  for BATS_FT_NAME in ${(k)parameters}; do
    case $BATS_FT_NAME:${(tP)BATS_FT_NAME} in
    (BATS_TEST_TIMEOUT|BATS_TEST_RETRIES|PATH|IFS):*) BATS_FT_VARIABLES+=($BATS_FT_NAME) ;;
    (BATS_*|status|OLDPWD|PWD):* | *:*(special|readonly|hide)* | *:) ;;
    *) BATS_FT_VARIABLES+=($BATS_FT_NAME) ;;
    esac
  done
}

# Inside a function, `typeset -p` prints a command that sets the variable in its own scope.
__ft_print_variable() {
  builtin typeset -p "$1"
}

__ft_forget() {
  builtin unset "$1" 2>/dev/null
}
