# shellcheck shell=bash
# Assertions about the $status of the last `run`.

__ft_assert_success() {
  __ft_assert_has_status assert_success || return 1
  (($# == 0)) || __ft_lib_ignored assert_success "$@" || return 1
  # shellcheck disable=SC2154 # `run` sets it.
  [[ $status == 0 ]] || __ft_assert_show_run 'command failed' status "$status"
}

__ft_assert_failure() {
  __ft_assert_has_status assert_failure || return 1
  (($# <= 1)) || __ft_lib_ignored assert_failure "${@:2}" || return 1
  [[ $status != 0 ]] || __ft_assert_show_run 'command succeeded, but it was expected to fail' || return 1
  (($#)) || return 0

  # A status is a number or the name of a variable that holds one. Any other text is never evaluated.
  local __ft_wanted=$1
  case ${1#-} in
  *[!0-9A-Za-z_]* | [0-9]*[!0-9]*)
    __ft_lib_lazy bats-support/misuse __ft_lib_warn_value assert_failure "$1" 'an exit status' || return 1
    return 0
    ;;
  [A-Za-z_]*) [[ $1 == -* ]] || builtin eval "__ft_wanted=\${$1-}" ;;
  esac
  while [[ $__ft_wanted == 0?* ]]; do __ft_wanted=${__ft_wanted#0}; done
  [[ $status == "$__ft_wanted" ]] ||
    __ft_assert_show_run 'command failed as expected, but status differs' expected "$1" actual "$status"
}

__ft_assert_has_status() {
  [[ -n ${status-} ]] || __ft_lib_error "$1" "\`\$status' is not set: call \`run' first"
}

# __ft_assert_show_run TITLE [KEY VALUE]...
__ft_assert_show_run() {
  builtin set -- "$@" output "${output-}"
  [[ -z ${stderr-} ]] || builtin set -- "$@" stderr "$stderr"
  __ft_lib_fail "$1" each fit "${@:2}"
}
