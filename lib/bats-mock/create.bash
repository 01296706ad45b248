# shellcheck shell=bash disable=SC1091,SC2154 # core.bash sets the root.
# Making a mock.

builtin source "$__ft_lib_root/bats-mock/state.bash"
builtin source "$__ft_lib_root/bats-support/system.bash"
builtin source "$__ft_lib_root/bats-support/text.bash"

__ft_mock_create() {
  local __ft_home='' __ft_state='' __ft_program='' __ft_link=${1-}
  (($# <= 1)) || __ft_lib_ignored mock_create "${@:2}" || return 1
  __ft_mock_home || return 1
  if [[ -n $__ft_link ]]; then
    [[ $1 == /* ]] || __ft_link=$__ft_home/$1
    # Among the mocks, a link left by mock_bin_dir gives way. Elsewhere nothing is overwritten.
    if [[ -d $__ft_link || ($1 == /* && (-e $1 || -L $1)) ]] || __ft_mock_read_header "$__ft_link"; then
      __ft_mock_refuse "mock_create: failed to create command '$1': command exists"
      return 1
    fi
    [[ -d ${__ft_link%/*}/ ]] || __ft_lib_tool mkdir -p "${__ft_link%/*}" || return 1
  fi

  __ft_mock_claim_name || return 1
  __ft_mock_print_program >|"$__ft_program" || return 1
  __ft_lib_tool chmod 755 "$__ft_program" || return 1
  [[ -z $__ft_link ]] || __ft_lib_tool ln -sf "$__ft_program" "$__ft_link" || return 1
  builtin printf '%s\n' "${__ft_link:-$__ft_program}"
}

# Sets __ft_program and __ft_state. mkdir settles a race; the mode lets any user record a call.
__ft_mock_claim_name() {
  local __ft_number=0
  for (( ; ; __ft_number++)); do
    __ft_program=$__ft_home/bats-mock.$__ft_number
    __ft_state=$__ft_program.state
    [[ ! -e $__ft_state && ! -e $__ft_program ]] || continue
    ! __ft_lib_tool mkdir -m 777 "$__ft_state" 2>/dev/null || return 0
    [[ -e $__ft_state ]] || __ft_mock_refuse "mock_create: cannot create '$__ft_state'" || return 1
  done
}

__ft_mock_print_program() {
  local __ft_search='' __ft_interpreter=$BASH
  # The kernel splits a #! line at blanks, and older ones cut it at 127 bytes.
  [[ $BASH == /* && $BASH != *[[:space:]]* && ${#BASH} -lt 125 ]] || __ft_interpreter='/usr/bin/env bash'
  __ft_lib_tool_path
  builtin printf '#!%s\n# Made by mock_create.\n__ft_state=%q\n__ft_search=%q\n' \
    "$__ft_interpreter" "$__ft_state" "$__ft_search"
  builtin declare -f __ft_mock_count_calls __ft_lib_copy
  __ft_lib_copy <"$__ft_lib_root/bats-mock/program.bash"
}
