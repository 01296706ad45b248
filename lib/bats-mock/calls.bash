# shellcheck shell=bash
# Reading what a mock recorded.

# shellcheck disable=SC1091,SC2154 # core.bash sets the root.
builtin source "$__ft_lib_root/bats-mock/state.bash"

__ft_mock_get_num() {
  local __ft_state='' __ft_calls=0
  (($# <= 1)) || __ft_lib_ignored mock_get_call_num "${@:2}" || return 1
  __ft_mock_open "${1-}" || return 1
  __ft_mock_count_calls
  builtin printf '%d\n' "$__ft_calls"
}

__ft_mock_get_args() {
  local __ft_state='' __ft_call='' __ft_joined=
  local -a __ft_args
  (($# <= 2)) || __ft_lib_ignored mock_get_call_args "${@:3}" || return 1
  __ft_mock_open "${1-}" && __ft_mock_select_call "${2-}" || return 1
  __ft_mock_read_args "$__ft_state/$__ft_call.args"
  ((${#__ft_args[@]} == 0)) || builtin printf -v __ft_joined '%s ' "${__ft_args[@]}"
  builtin printf %s "${__ft_joined% }"
}

__ft_mock_get_env() {
  local __ft_state='' __ft_call='' __ft_value=
  (($# <= 3)) || __ft_lib_ignored mock_get_call_env "${@:4}" || return 1
  __ft_mock_open "${1-}" || return 1
  [[ -n ${2-} ]] || __ft_mock_error 'Variable name must be specified' || return 1
  __ft_mock_select_call "${3-}" || return 1
  __ft_mock_read_variable "$2"
  builtin printf '%s\n' "$__ft_value"
}

# The user name is looked up here, not by the mock, to save a process in every call.
__ft_mock_get_user() {
  local __ft_state='' __ft_call='' __ft_value='' __ft_uid=
  (($# <= 2)) || __ft_lib_ignored mock_get_call_user "${@:3}" || return 1
  __ft_mock_open "${1-}" && __ft_mock_select_call "${2-}" || return 1
  __ft_mock_read_variable _USER
  IFS= builtin read -r __ft_uid <"$__ft_state/$__ft_call.uid"
  if [[ -n $__ft_value ]]; then
    builtin printf '%s\n' "$__ft_value"
  elif [[ $__ft_uid == "$EUID" ]]; then
    __ft_lib_tool id -un
  else
    __ft_lib_tool stat -c %U "$__ft_state/$__ft_call.uid" 2>/dev/null || __ft_lib_tool id -un "$__ft_uid"
  fi
}

__ft_mock_get_stdin() {
  local __ft_state='' __ft_call=
  (($# <= 2)) || __ft_lib_ignored mock_get_call_stdin "${@:3}" || return 1
  __ft_mock_open "${1-}" && __ft_mock_select_call "${2-}" || return 1
  [[ -e $__ft_state/$__ft_call.stdin ]] ||
    __ft_mock_error "The input of call $__ft_call was not recorded: call mock_record_stdin before it" || return 1
  __ft_lib_lazy bats-support/text __ft_lib_copy <"$__ft_state/$__ft_call.stdin"
}

# __ft_mock_select_call CALL
# Sets __ft_call; an empty CALL stands for the last.
__ft_mock_select_call() {
  local __ft_calls=0
  __ft_mock_check_call_number "$1" || return 1
  __ft_mock_count_calls
  __ft_call=${1:-$((__ft_calls ? __ft_calls : 1))}
  [[ -e $__ft_state/$__ft_call.args ]] || __ft_mock_error "Mock must be called at least $__ft_call time(s)"
}

# Sets __ft_value if the call had the variable.
__ft_mock_read_variable() {
  local __ft_entry='' LC_ALL=C
  while IFS= builtin read -r -d '' __ft_entry; do
    # Use `test`, because nocasematch makes [[ ignore case.
    if builtin test "x${__ft_entry%%=*}" = "x$1"; then __ft_value=${__ft_entry#*=}; fi
  done <"$__ft_state/$__ft_call.env"
}
