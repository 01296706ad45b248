# shellcheck shell=bash disable=SC1091,SC2154 # Reads the root and the locals of assertions.bash.
# FW11: warns if a mock that was never called could not have been. It may have been on PATH for one
# command only, which leaves no trace, so the test's code is searched for that. If unsure, no
# warning.

builtin source "$__ft_lib_root/bats-mock/functions.bash"
builtin source "$__ft_lib_root/bats-support/misuse.bash"

__ft_mock_warn_unreachable() {
  local __ft_name=${__ft_mock##*/} __ft_home=${__ft_state%/*} __ft_reason='' __ft_body=
  if [[ -e $__ft_state/wrapped ]]; then
    __ft_mock_is_wrapped "$__ft_name" || __ft_reason='the function was redefined after it was mocked'
  elif [[ $__ft_home/.bats-mock.commands/$__ft_name -ef ${__ft_state%.state} ]]; then
    __ft_body=$(builtin typeset -f "$__ft_name") || return 0
    [[ ${__ft_body#*\{} == *"$__ft_name"* ]] || __ft_reason='a function of that name hides it'
  elif [[ $__ft_name != bats-mock.* && $__ft_home/$__ft_name -ef ${__ft_state%.state} ]]; then
    [[ $(builtin command -v -- "$__ft_name") -ef $__ft_home/$__ft_name ]] || __ft_mock_may_be_exposed ||
      __ft_reason='it was never on PATH'
  fi
  [[ -z $__ft_reason ]] ||
    __ft_strict_warning FW11 "$__ft_function passes, but nothing could have called the mock '$__ft_name': $__ft_reason." || return 1
}

# Whether the test may have exposed the mock to other code. Searches the running functions, the
# test, its setup hooks, and every function that they name.
__ft_mock_may_be_exposed() {
  local __ft_seen=' ' __ft_next='' __ft_row='' __ft_word='' __ft_at=0 __ft_newline=$'\n'
  local -a __ft_queue __ft_rows
  # A file's or a suite's hook cannot tell what its tests did.
  [[ -n ${BATS_TEST_TMPDIR-} ]] || return 0
  __ft_queue=("${BATS_TEST_NAME:-setup}" setup setup_file ${FUNCNAME[@]+"${FUNCNAME[@]}"} ${funcstack[@]+"${funcstack[@]}"})
  for (( ; __ft_at < ${#__ft_queue[@]}; __ft_at++)); do
    __ft_next=${__ft_queue[__ft_at]}
    case $__ft_next in
    __ft_* | run | load | bats_load_library | mock_create | *_mock_called) continue ;;
    esac
    [[ $__ft_seen != *" $__ft_next "* ]] || continue
    __ft_seen+="$__ft_next "
    builtin typeset -f -- "$__ft_next" >/dev/null 2>&1 || continue
    __ft_row=$(builtin typeset -f -- "$__ft_next")
    __ft_lib_lazy bats-support/text __ft_lib_split "${__ft_row// [&|][&|] /$__ft_newline}"
    for __ft_row in "${__ft_rows[@]}"; do
      ! __ft_mock_line_exposes "$__ft_row" || return 0
      for __ft_word in ${__ft_row//[^0-9A-Za-z_:.-]/ }; do __ft_queue+=("$__ft_word"); done
    done
  done
  __ft_mock_is_in_environment
}

# __ft_mock_line_exposes LINE_OF_CODE
__ft_mock_line_exposes() {
  local __ft_rest=$1 __ft_variable='' __ft_value='' __ft_sets_path=
  local __ft_own='(^|[^0-9A-Za-z_])(mock_(set|get|record)_[a-z_]+|mock_answer|[a-z]+_mock_called) '
  local __ft_path='(^|[^0-9A-Za-z_])(PATH|path)\+?=' __ft_inline='=[^ ]*\(mock_create [^)]*\)"? +[^ ;|&]'
  [[ ! $1 =~ $__ft_own ]] || return 1
  [[ $1 != *"/$__ft_name"* && ! $1 =~ $__ft_inline ]] || return 0
  if [[ $1 =~ $__ft_path ]]; then
    [[ $1 != *\$\(* && $1 != *\`* ]] || return 0
    __ft_sets_path=1
  fi
  while [[ $__ft_rest == *\$* ]]; do
    __ft_rest=${__ft_rest#*\$}
    __ft_variable=${__ft_rest#\{}
    __ft_variable=${__ft_variable%%[!0-9A-Za-z_]*}
    # A variable that is unset by now, such as a helper's argument, may have had any value.
    __ft_value=${__ft_sets_path:+$__ft_home}
    [[ $__ft_variable != [A-Za-z_]* ]] || builtin eval "__ft_value=\${${__ft_variable}[*]-\$__ft_value}"
    [[ $__ft_value != *"$__ft_home/$__ft_name"* ]] || return 0
    [[ -z $__ft_sets_path || :$__ft_value: != *":$__ft_home:"* ]] || return 0
  done
  return 1
}

# As after `export CURL=$(mock_create curl)`.
__ft_mock_is_in_environment() {
  [[ $(__ft_lib_tool env) == *"$__ft_home/$__ft_name"* ]]
}
