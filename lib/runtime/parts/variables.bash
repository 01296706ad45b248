# Saves a shell's variables as code that sets them again.

# All but those of bash and of the runner. `compgen -v` is missing from some builds of bash.
__ft_list_variables() {
  local BATS_FT_NAME BATS_FT_LETTER
  BATS_FT_VARIABLES=()
  for BATS_FT_LETTER in _ {a..z} {A..Z}; do
    IFS=' ' builtin eval "builtin set -- \${!$BATS_FT_LETTER*}"
    for BATS_FT_NAME in "$@"; do
      case $BATS_FT_NAME in
      BATS_TEST_TIMEOUT | BATS_TEST_RETRIES) BATS_FT_VARIABLES+=("$BATS_FT_NAME") ;;
      _ | __ft_* | BATS_* | BASH* | COMP_WORDBREAKS | DIRSTACK | EPOCH* | FUNCNAME | GROUPS | HISTCMD | LINENO) ;;
      OLDPWD | PWD | PIPESTATUS | RANDOM | SRANDOM | SECONDS) ;;
      *) BATS_FT_VARIABLES+=("$BATS_FT_NAME") ;;
      esac
    done
  done
}

# bash 3.2 prints a newline in a plain variable in a way that it does not read back.
__ft_print_variable() {
  builtin declare -p "$1"
  ((BASH_VERSINFO[0] > 3)) || [[ ${!1-} != *$'\n'* ]] || builtin printf '%s=%q\n' "$1" "${!1}"
}
