# shellcheck shell=bash disable=SC1091,SC2154 # core.bash sets the root.
# Assertions about the calls of a mock.

builtin source "$__ft_lib_root/bats-mock/state.bash"
builtin source "$__ft_lib_root/bats-mock/selector.bash"

# __ft_mock_check_calls FUNCTION MOCK [OPTION...]
__ft_mock_check_calls() {
  local __ft_function=$1 __ft_mock=${2-} __ft_state='' __ft_times='' __ft_how=any __ft_taken=0
  local __ft_calls=0 __ft_call=0 __ft_matches=0 __ft_quoted='' __ft_listing=
  local -a __ft_args __ft_wanted=()
  __ft_mock_open "$__ft_mock" || return 1
  shift 2
  while (($#)); do
    __ft_mock_parse_selector "$@" || return 1
    shift "$__ft_taken"
  done
  if [[ $__ft_function == refute_* ]]; then
    [[ -z $__ft_times ]] || __ft_lib_error "$__ft_function" "\`--times' goes with assert_mock_called" || return 1
    __ft_times=0
  fi

  __ft_mock_count_calls
  for ((__ft_call = 1; __ft_call <= __ft_calls; __ft_call++)); do
    __ft_mock_read_args "$__ft_state/$__ft_call.args"
    __ft_mock_quote ${__ft_args[@]+"${__ft_args[@]}"}
    __ft_listing+=$'\n'"$__ft_call: $__ft_quoted"
    if __ft_mock_matches ${__ft_args[@]+"${__ft_args[@]}"}; then __ft_matches=$((__ft_matches + 1)); fi
  done

  if [[ -z $__ft_times ]]; then
    ((__ft_matches > 0)) || __ft_mock_explain 'mock was not called as expected' '1 or more'
  elif [[ $__ft_matches == "$__ft_times" ]]; then
    ((__ft_calls > 0)) || __ft_lib_lazy bats-mock/unreachable __ft_mock_warn_unreachable
  elif [[ $__ft_function == refute_* ]]; then
    __ft_mock_explain 'mock was called, but it was expected not to be' 0
  else
    __ft_mock_explain 'mock was not called as expected' "$__ft_times"
  fi
}

# __ft_mock_explain TITLE EXPECTED_COUNT
__ft_mock_explain() {
  local -a __ft_pairs
  __ft_pairs=(mock "$__ft_mock")
  __ft_mock_show_wanted
  [[ $__ft_how == any ]] || __ft_pairs+=("$__ft_how" "$__ft_quoted")
  __ft_listing=${__ft_listing#$'\n'}
  __ft_lib_fail "$1" each fit "${__ft_pairs[@]}" expected "$2" actual "$__ft_matches" calls "${__ft_listing:-none}"
}
