# shellcheck shell=bash
# Assertions about the calls of a mock.

# shellcheck disable=SC1091,SC2154 # core.bash sets the root.
builtin source "$__ft_lib_root/bats-mock/state.bash"

# __ft_mock_check_calls FUNCTION MOCK [--times N] [-- ARG...]
__ft_mock_check_calls() {
  local __ft_function=$1 __ft_mock=${2-} __ft_state='' __ft_times='' __ft_wanted=
  local __ft_calls=0 __ft_call=0 __ft_matches=0 __ft_quoted='' __ft_listing=
  local -a __ft_args
  __ft_mock_open "$__ft_mock" || return 1
  shift 2
  __ft_mock_parse_expectation "$@" || return 1

  __ft_mock_count_calls
  for ((__ft_call = 1; __ft_call <= __ft_calls; __ft_call++)); do
    __ft_mock_read_args "$__ft_call"
    if ((${#__ft_args[@]})); then __ft_mock_quote "${__ft_args[@]}"; else __ft_mock_quote; fi
    __ft_listing+=$'\n'"$__ft_call: $__ft_quoted"
    # `test`, because nocasematch changes [[.
    if builtin test "x$__ft_quoted" = "x${__ft_wanted:-$__ft_quoted}"; then __ft_matches=$((__ft_matches + 1)); fi
  done

  if [[ -z $__ft_times ]]; then
    ((__ft_matches > 0)) || __ft_mock_explain 'mock was not called as expected' '1 or more'
  elif [[ $__ft_function == refute_* ]]; then
    ((__ft_matches == 0)) || __ft_mock_explain 'mock was called, but it was expected not to be' 0
  elif [[ $__ft_matches != "$__ft_times" ]]; then
    __ft_mock_explain 'mock was not called as expected' "$__ft_times"
  fi
}

# Sets __ft_times and __ft_wanted, each left empty for "any".
__ft_mock_parse_expectation() {
  if [[ $__ft_function == refute_* ]]; then
    __ft_times=0
  elif [[ ${1-} == --times ]]; then
    case ${2-} in
    '' | 0?* | *[!0-9]*) __ft_lib_error "$__ft_function" "\`--times' requires a whole number: \`${2-}'" || return 1 ;;
    esac
    __ft_times=$2
    shift 2
  fi
  (($#)) || return 0
  [[ $1 == -- ]] || __ft_lib_error "$__ft_function" "Unexpected \`$1': the mock's arguments go after \`--'" || return 1
  shift
  __ft_mock_quote "$@"
  __ft_wanted=$__ft_quoted
}

# Sets __ft_quoted to one line that differs for any two lists of arguments.
__ft_mock_quote() {
  __ft_quoted='(no arguments) '
  (($# == 0)) || builtin printf -v __ft_quoted '%q ' "$@"
  __ft_quoted=${__ft_quoted% }
}

# __ft_mock_explain TITLE EXPECTED_COUNT
__ft_mock_explain() {
  local -a __ft_pairs
  __ft_pairs=(mock "$__ft_mock")
  [[ -z $__ft_wanted ]] || __ft_pairs+=(arguments "$__ft_wanted")
  __ft_listing=${__ft_listing#$'\n'}
  __ft_lib_fail "$1" each fit "${__ft_pairs[@]}" expected "$2" actual "$__ft_matches" calls "${__ft_listing:-none}"
}
