# Saves a shell's variables as code that sets them again.

# Lists all variables but those that bash or the runtime maintains.
# `compgen -v` is missing from some builds of bash.
__ft_list_variables() {
  local BATS_FT_NAME BATS_FT_LETTER
  BATS_FT_VARIABLES=()
  for BATS_FT_LETTER in _ {a..z} {A..Z}; do
    IFS=' ' builtin eval "builtin set -- \${!$BATS_FT_LETTER*}"
    for BATS_FT_NAME in "$@"; do
      case $BATS_FT_NAME in
      _ | __ft_* | BATS_FT_* | BATS_GUARANTEED_MINIMUM_VERSION | COMP_WORDBREAKS | DIRSTACK | FUNCNAME | GROUPS) ;;
      HISTCMD | LINENO | OLDPWD | PWD | PIPESTATUS | RANDOM | SRANDOM | SECONDS | EPOCHSECONDS | EPOCHREALTIME) ;;
      BASHPID | BASH_ALIASES | BASH_ARG[CV] | BASH_ARGV0 | BASH_CMDS | BASH_COMMAND | BASH_LINENO) ;;
      BASH_MONOSECONDS | BASH_SOURCE | BASH_SUBSHELL | BASH_TRAPSIG | BASH_XTRACEFD) ;;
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
