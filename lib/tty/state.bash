# shellcheck shell=bash disable=SC2034,SC2046,SC2154 # Variables are shared with run.bash; names are split on purpose.
# What a subshell of bash would inherit, as code for a new bash.

# shellcheck disable=SC2016 # It is code.
__ft_tty_shell=("$BASH" -c '. "$1" "$2"')

__ft_tty_print_state() {
  local __ft_name=
  builtin set -f
  # Set extglob first, since functions may have been parsed under it.
  builtin printf 'shopt -s extglob\n'
  while IFS= builtin read -r __ft_name; do
    case $__ft_name in
    BASH_ENV | BASH_XTRACEFD | BASH_COMPAT) ;;
    BASH | BASHOPTS | BASHPID | BASH_* | SHELLOPTS | UID | EUID | PPID | GROUPS | FUNCNAME | PIPESTATUS | DIRSTACK | _ | \
      LINENO | RANDOM | SRANDOM | EPOCHSECONDS | EPOCHREALTIME | HISTCMD | COMP_WORDBREAKS) continue ;;
    esac
    __ft_tty_print_variable
  done <<<"$(builtin compgen -v)"
  builtin printf 'BASH_SUBSHELL=%s\n' "$BASH_SUBSHELL"
  builtin declare -f
  while IFS= builtin read -r __ft_name; do
    [[ $__ft_name == *' extdebug' || $__ft_name == *' compat'* ]] || builtin printf 'builtin %s\n' "$__ft_name"
  done <<<"$(builtin shopt -p)"
  [[ ! -o pipefail ]] || builtin printf 'builtin set -o pipefail\n'
  [[ ! -o posix ]] || builtin printf 'builtin set -o posix\n'
  [[ -z $__ft_options ]] || builtin printf 'builtin set -%s\n' "$__ft_options"
}

# Prints the variable __ft_name. Before bash 4, `declare -p` loses the newlines in a value.
__ft_tty_print_variable() {
  local __ft_declared='' __ft_key=
  if ((BASH_VERSINFO[0] >= 4)) || builtin eval "[[ \${${__ft_name}[*]} != *\$'\\n'* ]]"; then
    builtin declare -p "$__ft_name" 2>/dev/null
    return 0
  fi
  __ft_declared=$(builtin declare -p "$__ft_name")
  if [[ $__ft_declared == 'declare -a'* ]]; then
    builtin eval "for __ft_key in \"\${!${__ft_name}[@]}\"; do
      builtin printf '%s[%d]=%q\\n' $__ft_name \"\$__ft_key\" \"\${${__ft_name}[__ft_key]}\"; done"
  else
    builtin printf '%s=%q\n' "$__ft_name" "${!__ft_name}"
  fi
  builtin printf '%s\n' "${__ft_declared%%=*}"
}

__ft_tty_unexport_functions() {
  local IFS=$'\n'
  builtin export -nf $(builtin compgen -A function)
}
