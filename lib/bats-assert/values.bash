# shellcheck shell=bash
# Assertions about their own arguments.

__ft_assert_command_failed() { __ft_assert_show_command 'assertion failed' "$@"; }
__ft_assert_command_succeeded() { __ft_assert_show_command 'assertion succeeded, but it was expected to fail' "$@"; }

__ft_assert_show_command() {
  local __ft_words=
  builtin printf -v __ft_words '%s ' "${@:2}"
  __ft_lib_fail "$1" inline fit expression "${__ft_words% }"
}

__ft_assert_equal() {
  # `assert_equal $value ''` does check that the value is empty.
  [[ $# == 2 || ($# == 1 && $- != *u*) ]] || __ft_lib_miscounted assert_equal 2 "$@" || return 1
  [[ ${1-} == "${2-}" ]] ||
    __ft_lib_fail 'values do not equal' all fit expected "${2-}" actual "${1-}" ||
    __ft_lib_lazy bats-assert/diff __ft_assert_diff_if_long "${2-}" "${1-}"
}

__ft_assert_not_equal() {
  (($# == 2)) || __ft_lib_miscounted assert_not_equal 2 "$@" || return 1
  [[ ${1-} != "${2-}" ]] || __ft_lib_fail 'values should not be equal' all fit unexpected "${2-}" actual "${1-}"
}

# __ft_assert_regex assert|refute VALUE PATTERN
__ft_assert_regex() {
  local __ft_value=${2-} __ft_pattern=${3-} __ft_case=sensitive
  (($# == 3)) || __ft_lib_miscounted "$1_regex" 2 "${@:2}" || return 1
  __ft_lib_lazy bats-assert/regex __ft_assert_is_regex "$__ft_pattern" ||
    __ft_lib_error "$1_regex" "Invalid extended regular expression: \`$__ft_pattern'" || return 1
  [[ -n ${3-unset} || $1 == refute ]] || __ft_lib_lazy bats-support/misuse __ft_lib_warn_pattern assert_regex || return 1
  # The caller's match comes last, to leave BASH_REMATCH to the caller.
  # shellcheck disable=SC2050 # True under nocasematch.
  if [[ a =~ A ]]; then __ft_case=insensitive; fi
  if [[ $__ft_value =~ $__ft_pattern ]]; then
    [[ $1 == assert ]] || __ft_lib_fail 'value matches regular expression' all 8 \
      value "$__ft_value" pattern "$__ft_pattern" match "${BASH_REMATCH[0]}" case "$__ft_case"
  else
    [[ $1 == refute ]] || __ft_lib_fail 'value does not match regular expression' all 8 \
      value "$__ft_value" pattern "$__ft_pattern" case "$__ft_case"
  fi
}
