# shellcheck shell=bash disable=SC1091,SC2154 # core.bash sets the root.
# The order of calls, across mocks.

builtin source "$__ft_lib_root/bats-mock/state.bash"

# __ft_mock_check_order 'MOCK [GLOB]'...
__ft_mock_check_order() {
  local __ft_home='' __ft_state='' __ft_step='' __ft_entry='' __ft_matched=0 __ft_listing='' __ft_quoted=
  local -a __ft_args __ft_steps __ft_states=() __ft_entries=()
  (($# > 1)) || __ft_lib_error assert_mock_order "It takes two calls or more, each as one word: 'git push'" || return 1
  __ft_mock_home || return 1
  __ft_steps=("$@")
  for __ft_step in "$@"; do
    __ft_mock_open "${__ft_step%% *}" || return 1
    __ft_states+=("$__ft_state")
  done
  if [[ -e $__ft_home/.bats-mock.order ]]; then
    __ft_mock_read_args "$__ft_home/.bats-mock.order"
    __ft_entries=(${__ft_args[@]+"${__ft_args[@]}"})
  fi

  for __ft_entry in ${__ft_entries[@]+"${__ft_entries[@]}"}; do
    __ft_mock_follow_call "$__ft_entry"
    ((__ft_matched < $#)) || return 0
  done
  builtin set -- missing "${__ft_steps[__ft_matched]}"
  ((__ft_matched == 0)) || builtin set -- "$@" after "${__ft_steps[__ft_matched - 1]}"
  __ft_listing=${__ft_listing#$'\n'}
  __ft_lib_fail 'mocks were not called in this order' each fit "$@" calls "${__ft_listing:-none}"
}

# __ft_mock_follow_call STATE/CALL
# Lists a call if some step names its mock, and counts it if it is the next step.
__ft_mock_follow_call() {
  local __ft_at=0 __ft_glob='' __ft_joined=
  while [[ ${__ft_states[__ft_at]} != "${1%/*}" ]]; do
    ((++__ft_at < ${#__ft_states[@]})) || return 0
  done
  __ft_mock_read_args "$1.args"
  __ft_mock_quote ${__ft_args[@]+"${__ft_args[@]}"}
  __ft_listing+=$'\n'"${__ft_steps[__ft_at]%% *} $__ft_quoted"

  [[ ${__ft_states[__ft_matched]} == "${1%/*}" ]] || return 0
  __ft_glob=${__ft_steps[__ft_matched]}
  [[ $__ft_glob == *' '* ]] || __ft_glob+=' *'
  __ft_glob=${__ft_glob#* } __ft_joined="${__ft_args[*]-} "
  # shellcheck disable=SC2053 # It is a pattern.
  [[ $__ft_joined != $__ft_glob' '* ]] || __ft_matched=$((__ft_matched + 1))
}
