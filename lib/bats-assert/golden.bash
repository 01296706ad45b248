# shellcheck shell=bash
# Comparing a value with a golden file.

# __ft_assert_golden value|output [ARG...]
__ft_assert_golden() {
  local __ft_subject=$1 __ft_function=assert_equals_golden __ft_regexp='' __ft_actual='' __ft_golden='' __ft_file=
  [[ $1 == value ]] || __ft_function=assert_output_equals_golden
  shift
  __ft_assert_parse_golden "$@" || return 1

  if [[ -e $__ft_file ]]; then
    [[ -r $__ft_file && ! -d $__ft_file ]] ||
      __ft_lib_error "$__ft_function" "Cannot read the golden file \`$__ft_file'" || return 1
    if IFS= builtin read -r -d '' __ft_golden <"$__ft_file"; then
      __ft_lib_error "$__ft_function" "The golden file \`$__ft_file' holds a NUL byte, which no shell value can"
      return 1
    fi
    if [[ -z $__ft_regexp ]]; then
      # Use `test`, because nocasematch makes [[ ignore case.
      builtin test "x$__ft_actual" != "x$__ft_golden" || return 0
    elif ! __ft_lib_lazy bats-assert/regex __ft_assert_is_regex "^($__ft_golden)\$"; then
      __ft_lib_error "$__ft_function" "Invalid extended regular expression in \`$__ft_file'"
      return 1
    elif __ft_assert_matches_whole "$__ft_actual" "$__ft_golden"; then
      return 0
    fi
  fi

  if [[ ${BATS_ASSERT_UPDATE_GOLDENS_ON_FAILURE:-0} != 0 ]]; then
    __ft_lib_lazy bats-assert/golden_update __ft_assert_update_golden
  else
    __ft_assert_explain_golden
  fi
}

__ft_assert_parse_golden() {
  local __ft_operands=2 __ft_usage='ACTUAL FILE'
  [[ $__ft_subject == value ]] || __ft_operands=1 __ft_usage=FILE
  # Options are looked for only before the operands, so an ACTUAL of `-e` is text.
  while (($# > __ft_operands)); do
    case $1 in
    -e | --regexp) __ft_regexp=1 ;;
    --) shift && break ;;
    *) break ;;
    esac
    shift
  done
  if [[ $__ft_subject == output ]]; then
    [[ -n ${output+set} ]] || __ft_lib_error "$__ft_function" "\`\$output' is not set: call \`run' first" || return 1
    builtin set -- "$output" "$@"
  fi
  [[ -n ${2-} && $2 != --regexp ]] ||
    __ft_lib_error "$__ft_function" "Usage: $__ft_function [--regexp] [--] $__ft_usage" || return 1
  (($# == 2)) || __ft_lib_ignored "$__ft_function" "${@:3}" || return 1
  __ft_actual=$1 __ft_file=$2
}

# __ft_assert_matches_whole VALUE PATTERN
__ft_assert_matches_whole() {
  local __ft_anchored="^($2)\$"
  # Some regex libraries reject an empty group.
  if [[ -z $2 ]]; then [[ -z $1 ]]; else [[ $1 =~ $__ft_anchored ]] 2>/dev/null; fi
}

__ft_assert_explain_golden() {
  local __ft_title="$__ft_subject does not match golden" __ft_key=expected
  if [[ ! -e $__ft_file ]]; then
    __ft_lib_fail 'golden file does not exist' each fit golden "$__ft_file" hint '--update-goldens creates it'
    return 1
  fi
  [[ -z $__ft_regexp ]] || __ft_key=regexp
  if [[ $__ft_subject == output && $__ft_actual$'\n' == "$__ft_golden" ]]; then
    builtin set -- hint "the file ends in a newline, which \`run' drops without --keep-empty-lines"
  fi
  __ft_lib_fail "$__ft_title" each fit golden "$__ft_file" "$__ft_key" "$__ft_golden" actual "$__ft_actual" "$@" ||
    [[ -z $__ft_regexp ]] || return 1
  __ft_lib_lazy bats-assert/diff __ft_assert_diff_if_long "$__ft_golden" "$__ft_actual"
}
