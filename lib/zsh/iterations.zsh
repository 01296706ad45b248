__ft_list_variables() {
  builtin emulate -L zsh
  local BATS_FT_NAME
  BATS_FT_VARIABLES=()
  for BATS_FT_NAME in ${(k)parameters}; do
    case $BATS_FT_NAME:${(tP)BATS_FT_NAME} in
    PATH:*) BATS_FT_VARIABLES+=($BATS_FT_NAME) ;;
    (BATS_FT_*|BATS_GUARANTEED_MINIMUM_VERSION|status|OLDPWD|PWD):* | *:*(special|readonly|hide)* | *:) ;;
    *) BATS_FT_VARIABLES+=($BATS_FT_NAME) ;;
    esac
  done
}

# Inside a function, `typeset -p` prints a command that sets the variable in its own scope.
__ft_print_variable() {
  builtin typeset -p "$1"
}
