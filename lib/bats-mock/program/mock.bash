# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # It follows record.bash, and prints code.
# What a mock does. The header may set __ft_strict, to a title for unexpected calls, and __ft_real,
# to the code that runs the real thing. For a mocked function, whatever must happen in the calling
# shell is not done here, but written to descriptor 9 as code.

# Sets __ft_how and __ft_wanted.
__ft_mock_read_answer() {
  __ft_mock_read_args "$__ft_state/answer-$1"
  __ft_how=${__ft_args[0]}
  builtin unset '__ft_args[0]'
  __ft_wanted=("${__ft_args[@]}")
}

# Sets __ft_answer to the newest that matches and is not used up.
__ft_mock_choose_answer() {
  local __ft_number=0 __ft_uses=
  __ft_answer=
  while [[ -e $__ft_state/answer-$((__ft_number + 1)) ]]; do __ft_number=$((__ft_number + 1)); done
  for (( ; __ft_number > 0; __ft_number--)); do
    __ft_mock_read_answer "$__ft_number"
    __ft_mock_matches "$@" || continue
    __ft_answer=answer-$__ft_number
    [[ -e $__ft_state/$__ft_answer.times ]] || return 0
    IFS= builtin read -r __ft_uses <"$__ft_state/$__ft_answer.times"
    for (( ; __ft_uses > 0; __ft_uses--)); do
      ! __ft_mock_claim "$__ft_state/$__ft_answer.use-$__ft_uses" || return 0
    done
    __ft_answer=
  done
}

# __ft_mock_find_setting NAME
# Sets __ft_setting to the file that holds a setting for this call, if there is one.
__ft_mock_find_setting() {
  __ft_setting=$__ft_state/$1.$__ft_call
  [[ -e $__ft_setting ]] || __ft_setting=$__ft_state/$1${__ft_answer:+.$__ft_answer}
  [[ -e $__ft_setting ]]
}

__ft_mock_reject_call() {
  local __ft_number=1 __ft_text='' __ft_called=$__ft_name
  __ft_mock_quote "$@"
  (($# == 0)) || __ft_called+=" $__ft_quoted"
  __ft_text="-- $__ft_strict --"$'\n'"call   : $__ft_called"
  for (( ; ; __ft_number++)); do
    [[ -e $__ft_state/answer-$__ft_number ]] || break
    __ft_mock_read_answer "$__ft_number"
    __ft_mock_show_wanted
    __ft_text+=$'\n'"answer : $__ft_how${__ft_quoted:+ $__ft_quoted}"
    [[ ! -e $__ft_state/answer-$__ft_number.use-1 ]] || __ft_text+=' (used up)'
  done
  [[ -z $__ft_objections ]] || builtin printf '%s\n--\n' "$__ft_text" >>"$__ft_objections"
  builtin printf '%s: %s\n' "$__ft_strict" "$__ft_called" >&2
  builtin exit 126
}

__ft_mock_print() {
  local __ft_chunk='' LC_ALL=C
  __ft_mock_find_setting "$1" || return 0
  {
    while IFS= builtin read -r -d '' __ft_chunk; do builtin printf '%s\0' "$__ft_chunk"; done
    builtin printf %s "$__ft_chunk"
  } <"$__ft_setting"
}

__ft_input=
if __ft_answer='' __ft_mock_find_setting record_stdin; then
  (PATH=$__ft_search && builtin exec cat) >"$__ft_state/$__ft_call.stdin"
  builtin printf -v __ft_input ' <%q' "$__ft_state/$__ft_call.stdin"
fi

__ft_mock_choose_answer "$@"
[[ -n $__ft_answer || -z $__ft_strict ]] || __ft_mock_reject_call "$@"

if [[ -n $__ft_real && -z $__ft_answer ]] &&
  ! { __ft_mock_find_setting output || __ft_mock_find_setting status || __ft_mock_find_setting side_effect; }; then
  __ft_rest=$__ft_real' "$@"'$__ft_input
else
  __ft_mock_print output
  __ft_mock_print stderr >&2
  __ft_status=0 __ft_rest=
  if __ft_mock_find_setting status; then IFS= builtin read -r __ft_status <"$__ft_setting"; fi
  if ! __ft_mock_find_setting side_effect; then
    builtin exit "$__ft_status"
  elif [[ -n $__ft_in_shell ]]; then
    builtin printf -v __ft_rest 'local call_num=%d; . %q "$@"%s || return; return %s' \
      "$__ft_call" "$__ft_setting" "$__ft_input" "$__ft_status"
  else
    mock=${__ft_state%.state} call_num=$__ft_call
    # The status is read last, since a side effect may set it.
    __ft_rest='builtin set -e; builtin source "$__ft_setting"'$__ft_input'; __ft_status=0
      if __ft_mock_find_setting status; then IFS= builtin read -r __ft_status <"$__ft_setting"; fi
      builtin exit "$__ft_status"'
  fi
fi

if [[ -n $__ft_in_shell ]]; then builtin printf %s "$__ft_rest" >&9; else builtin eval "$__ft_rest"; fi
