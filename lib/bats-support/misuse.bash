# shellcheck shell=bash
# Warnings about calls that pass although they check less than they seem to.

# The runner defines this; the libraries also work without the runner.
builtin typeset -f __ft_strict_warning >/dev/null || __ft_strict_warning() { builtin printf 'warning %s: %s\n' "$1" "$2" >&2; }

# __ft_lib_warn_arguments FUNCTION IGNORED...
__ft_lib_warn_arguments() {
  local __ft_function=$1 __ft_listed='' __ft_advice=
  shift
  builtin printf -v __ft_listed " '%s'" "$@"
  case $__ft_function:$1 in
  *_output:-?* | *_stderr:-?* | *_line:-?* | *_golden:-?*) __ft_advice='; options go before the text' ;;
  esac
  __ft_strict_warning FW07 "$__ft_function ignores${__ft_listed//$'\n'/\\n}$__ft_advice." || return 1
}

# __ft_lib_warn_count FUNCTION WANTED [ARG...]
# An unquoted empty value drops an argument. Under `set -u` the original libraries then fail.
__ft_lib_warn_count() {
  local __ft_given=$(($# - 2))
  if ((__ft_given > $2)); then
    __ft_lib_warn_arguments "$1" "${@:$(($2 + 3))}"
  elif [[ $- == *u* ]]; then
    __ft_lib_error "$1" "An argument is missing: got $__ft_given of $2. Is an empty value not quoted?"
  else
    __ft_strict_warning FW07 "$1 lacks an argument: it got $__ft_given of $2." || return 1
  fi
}

# __ft_lib_warn_pattern FUNCTION
__ft_lib_warn_pattern() {
  __ft_strict_warning FW12 "$1 passes only because its pattern is empty." || return 1
}

# __ft_lib_warn_index FUNCTION INDEX COUNT
# For a pass on a line that does not exist. That is valid for a refutation, but under `set -u` the
# original libraries fail.
__ft_lib_warn_index() {
  if [[ $- == *u* ]]; then
    __ft_lib_error "$1" "There is no line $2 among $3, which \`set -u' makes an error"
  elif [[ $1 == assert_* ]]; then
    __ft_strict_warning FW13 "$1 passes on line $2, which is not among the $3 that there are." || return 1
  fi
}

# __ft_lib_warn_value FUNCTION VALUE WHAT_IT_SHOULD_BE
__ft_lib_warn_value() {
  __ft_strict_warning FW07 "$1 ignores '${2//$'\n'/\\n}', which is not $3." || return 1
}

# __ft_lib_warn_file FUNCTION PATH
__ft_lib_warn_file() {
  local __ft_reason='does not exist'
  [[ ! -e $2 ]] || __ft_reason='cannot be read'
  __ft_strict_warning FW08 "$1 passes only because '${2//$'\n'/\\n}' $__ft_reason." || return 1
}
