# shellcheck shell=bash disable=SC2154 # stubs.bash sets the state.
# Comparing a stub's calls with its plan.

# __ft_mock_check_plan NAME
__ft_mock_check_plan() {
  local __ft_calls=0 __ft_wrong='' __ft_width=4 __ft_frame='' __ft_quoted=
  local -a __ft_args __ft_plan __ft_table=()
  __ft_mock_read_args "$__ft_state/plan"
  __ft_plan=(${__ft_args[@]+"${__ft_args[@]}"})
  __ft_mock_count_calls
  if [[ -e $__ft_state/repeated ]]; then __ft_mock_pair_any_order; else __ft_mock_pair_in_order; fi
  [[ -n $__ft_wrong ]] || return 0
  # Suites check that `run unstub` fails without output.
  for __ft_frame in ${FUNCNAME[@]+"${FUNCNAME[@]}"} ${funcstack[@]+"${funcstack[@]}"}; do
    [[ $__ft_frame != run ]] || return 1
  done
  {
    builtin printf '\n-- %s was not called as planned --\n' "$1"
    builtin printf "%s %-${__ft_width}s | %s\n" ' ' plan calls "${__ft_table[@]}"
    builtin printf -- '--\n\n'
  } >&2
  return 1
}

__ft_mock_pair_in_order() {
  local __ft_at=1 __ft_mark=
  for (( ; __ft_at <= __ft_calls || __ft_at <= ${#__ft_plan[@]}; __ft_at++)); do
    __ft_mark=' '
    [[ -e $__ft_state/$__ft_at.line ]] || __ft_mark='>' __ft_wrong=1
    __ft_mock_add_row "$__ft_mark" "${__ft_plan[__ft_at - 1]-(no more calls)}" "$__ft_at"
  done
}

# In a repeated plan every line must match some call, and other calls are allowed.
__ft_mock_pair_any_order() {
  local __ft_at=1 __ft_call=0 __ft_line='' __ft_matched=' '
  for ((__ft_call = 1; __ft_call <= __ft_calls; __ft_call++)); do
    if [[ -e $__ft_state/$__ft_call.line ]]; then
      IFS= builtin read -r __ft_line <"$__ft_state/$__ft_call.line"
      __ft_matched+="$__ft_line "
      __ft_mock_add_row ' ' "${__ft_plan[__ft_line - 1]}" "$__ft_call"
    else
      __ft_mock_add_row ' ' '(no line fits)' "$__ft_call"
    fi
  done
  for (( ; __ft_at <= ${#__ft_plan[@]}; __ft_at++)); do
    [[ $__ft_matched != *" $__ft_at "* ]] || continue
    __ft_wrong=1
    __ft_mock_add_row '>' "${__ft_plan[__ft_at - 1]}" 0
  done
}

# __ft_mock_add_row MARK PLAN_LINE CALL
__ft_mock_add_row() {
  __ft_quoted='(never called)'
  if [[ -e $__ft_state/$3.args ]]; then
    __ft_mock_read_args "$__ft_state/$3.args"
    __ft_mock_quote ${__ft_args[@]+"${__ft_args[@]}"}
  fi
  ((${#2} <= __ft_width)) || __ft_width=${#2}
  __ft_table+=("$1" "$2" "$__ft_quoted")
}
