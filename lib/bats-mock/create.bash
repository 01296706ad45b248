# shellcheck shell=bash disable=SC1091,SC2154 # core.bash sets the root.
# Making a mock.

builtin source "$__ft_lib_root/bats-mock/state.bash"
builtin source "$__ft_lib_root/bats-support/system.bash"
builtin source "$__ft_lib_root/bats-support/text.bash"

__ft_mock_create() {
  local __ft_home='' __ft_state='' __ft_program='' __ft_link=${1-} __ft_name=${1-}
  (($# <= 1)) || __ft_lib_ignored mock_create "${@:2}" || return 1
  __ft_mock_home || return 1
  if [[ -n $__ft_link ]]; then
    [[ $1 == /* ]] || __ft_link=$__ft_home/$1
    # A link made by mock_bin_dir is replaced. Outside the mocks' folder nothing is overwritten.
    if [[ -d $__ft_link || ($1 == /* && (-e $1 || -L $1)) ]] || __ft_mock_read_header "$__ft_link"; then
      __ft_mock_error "mock_create: failed to create command '$1': command exists"
      return 1
    fi
  fi

  __ft_mock_make mock "$__ft_name" || return 1
  [[ -z $__ft_link ]] || __ft_mock_link "$__ft_link" || return 1
  [[ ! -e $__ft_home/.bats-mock.name.$__ft_name ]] || __ft_mock_register "$__ft_name" || return 1
  builtin printf '%s\n' "${__ft_link:-$__ft_program}"
}

# __ft_mock_make mock|stub NAME [VARIABLE VALUE]...
# Sets __ft_program and __ft_state. The variables are for the program.
__ft_mock_make() {
  __ft_mock_claim_name || return 1
  __ft_mock_print_program "$@" >|"$__ft_program" || return 1
  __ft_lib_tool chmod 755 "$__ft_program" || return 1
  [[ -e $__ft_home/.bats-mock.order ]] || (builtin umask 0 && builtin printf '' >>"$__ft_home/.bats-mock.order")
}

# __ft_mock_link PATH
__ft_mock_link() {
  [[ -d ${1%/*}/ ]] || __ft_lib_tool mkdir -p "${1%/*}" || return 1
  __ft_lib_tool ln -sf "$__ft_program" "$1"
}

# __ft_mock_register NAME
__ft_mock_register() {
  builtin printf '\n# Made by mock_create.\n__ft_state=%q\n' "$__ft_state" >|"$__ft_home/.bats-mock.name.$1"
}

# Sets __ft_program and __ft_state. mkdir is atomic, so parallel callers get different names. Its
# mode lets any user record a call.
__ft_mock_claim_name() {
  local __ft_number=0
  for (( ; ; __ft_number++)); do
    __ft_program=$__ft_home/bats-mock.$__ft_number
    __ft_state=$__ft_program.state
    [[ ! -e $__ft_state && ! -e $__ft_program ]] || continue
    ! __ft_lib_tool mkdir -m 777 "$__ft_state" 2>/dev/null || return 0
    [[ -e $__ft_state ]] || __ft_mock_error "mock_create: cannot create '$__ft_state'" || return 1
  done
}

__ft_mock_print_program() {
  local __ft_kind=$1 __ft_search='' __ft_interpreter=${BASH-} __ft_part='' __ft_lifetime=hook
  __ft_lib_tool_path
  [[ -n ${BASH_VERSION-} ]] || __ft_interpreter=$(PATH=$__ft_search && builtin whence -p bash)
  # The kernel splits a #! line at blanks, and older ones cut it at 127 bytes.
  [[ $__ft_interpreter == /* && $__ft_interpreter != *[[:space:]]* && ${#__ft_interpreter} -lt 125 ]] ||
    __ft_interpreter='/usr/bin/env bash'
  [[ $__ft_home != "${BATS_TEST_TMPDIR-}" ]] || __ft_lifetime='test'
  builtin printf '#!%s\n# Made by mock_create.\n' "$__ft_interpreter"
  shift
  builtin printf '__ft_%s=%q\n' state "$__ft_state" search "$__ft_search" lifetime "$__ft_lifetime" \
    objections "${BATS_FT_JOB_OBJECTIONS-}" name "$@"
  for __ft_part in records program/record "program/$__ft_kind"; do
    __ft_lib_copy <"$__ft_lib_root/bats-mock/$__ft_part.bash"
  done
}
