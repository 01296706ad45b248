# shellcheck shell=bash
# What a file holds.

# shellcheck disable=SC1091,SC2154 # core.bash sets the root.
builtin source "$__ft_lib_root/bats-file/paths.bash"

__ft_file_check_empty() {
  local __ft_path=${1-} __ft_shown='' __ft_text=
  (($# == 1)) || __ft_lib_miscounted assert_file_empty 1 "$@" || return 1
  if [[ -s $__ft_path ]]; then
    [[ ! -f $__ft_path || ! -r $__ft_path ]] || __ft_lib_lazy bats-support/text __ft_lib_read_trimmed <"$__ft_path"
    __ft_file_show "$__ft_path"
    __ft_lib_fail 'file is not empty' each 8 path "$__ft_shown" output "$__ft_text"
  else
    [[ -e $__ft_path ]] || __ft_file_warn_unreadable assert_file_empty "$__ft_path"
  fi
}

__ft_file_check_not_empty() {
  (($# == 1)) || __ft_lib_miscounted assert_file_not_empty 1 "$@" || return 1
  [[ -s ${1-} ]] || __ft_file_fail 'file empty, but it was expected to contain something' "${1-}"
}

__ft_file_check_contains() {
  local __ft_operand='' __ft_status=0
  local -a __ft_engine
  (($# == 2 || $# == 3)) || __ft_lib_miscounted assert_file_contains $(($# < 2 ? 2 : 3)) "$@" || return 1
  case ${3:-grep} in
  grep) __ft_engine=(grep) ;;
  egrep) __ft_engine=(grep -E) ;;
  pcregrep) __ft_engine=(pcregrep) ;;
  *) __ft_lib_error assert_file_contains "Regex engine \`$3' is not one of grep, egrep and pcregrep" || return 1 ;;
  esac
  __ft_file_as_operand "${1-}"
  __ft_lib_tool "${__ft_engine[@]}" -q -e "${2-}" "$__ft_operand" || __ft_status=$?
  if ((__ft_status == 0)); then
    [[ -n ${2-unset} ]] || __ft_lib_lazy bats-support/misuse __ft_lib_warn_pattern assert_file_contains
  elif ((__ft_status == 127)); then
    __ft_lib_error assert_file_contains "Regex engine \`${__ft_engine[0]}' is not installed"
  else
    __ft_file_fail 'file does not contain regex' "${1-}" regex "${2-}"
  fi
}

__ft_file_check_not_contains() {
  local __ft_function=assert_file_not_contains __ft_operand='' __ft_status=0
  (($# == 2)) || __ft_lib_miscounted "$__ft_function" 2 "$@" || return 1
  [[ -f ${1-} ]] || __ft_file_fail 'file does not exist' "${1-}" regex "${2-}" || return 1
  __ft_file_as_operand "$1"
  __ft_lib_tool grep -q -e "${2-}" "$__ft_operand" || __ft_status=$?
  if ((__ft_status == 0)); then
    __ft_file_fail 'file contains regex' "$1" regex "${2-}"
  elif ((__ft_status > 2)); then
    __ft_lib_error "$__ft_function" "\`grep' failed with status $__ft_status"
  elif [[ ! -r $1 ]]; then
    __ft_file_warn_unreadable "$__ft_function" "$1"
  elif ((__ft_status == 2)); then
    __ft_lib_lazy bats-support/misuse __ft_lib_warn_value "$__ft_function" "$2" 'a basic regular expression'
  fi
}

__ft_file_check_equal() {
  (($# == 2)) || __ft_lib_miscounted assert_files_equal 2 "$@" || return 1
  __ft_file_compare "${1-}" "${2-}" || __ft_file_fail_both 'files are not the same' "${1-}" "${2-}"
}

__ft_file_check_not_equal() {
  local __ft_function=assert_files_not_equal __ft_status=0
  (($# == 2)) || __ft_lib_miscounted "$__ft_function" 2 "$@" || return 1
  __ft_file_compare "${1-}" "${2-}" || __ft_status=$?
  if ((__ft_status == 0)); then
    __ft_file_fail_both 'files are the same' "$1" "$2"
  elif ((__ft_status > 2)); then
    __ft_lib_error "$__ft_function" "\`cmp' failed with status $__ft_status"
  elif [[ ${1-} != - && ! -r ${1-} ]]; then
    __ft_file_warn_unreadable "$__ft_function" "${1-}"
  elif [[ ${2-} != - && ! -r ${2-} ]]; then
    __ft_file_warn_unreadable "$__ft_function" "${2-}"
  fi
}

__ft_file_compare() {
  local __ft_operand='' __ft_first=
  __ft_file_as_operand "$1"
  __ft_first=$__ft_operand
  __ft_file_as_operand "$2"
  __ft_lib_tool cmp -s "$__ft_first" "$__ft_operand"
}

# __ft_file_fail_both TITLE PATH PATH
__ft_file_fail_both() {
  local __ft_shown=
  __ft_file_show "$3"
  __ft_file_fail "$1" "$2" path "$__ft_shown"
}
