# shellcheck shell=bash disable=SC1091,SC2154 # core.bash sets the root.
# Making mocks and putting them where a name is looked up: on PATH, or in place of a function.

builtin source "$__ft_lib_root/bats-mock/create.bash"
builtin source "$__ft_lib_root/bats-mock/functions.bash"

# __ft_mock_each FUNCTION [--strict] NAME...
__ft_mock_each() {
  local __ft_function=$1 __ft_home='' __ft_state='' __ft_program='' __ft_strict='' __ft_name=
  local -a __ft_names=()
  shift
  for __ft_name in "$@"; do
    case $__ft_function:$__ft_name in
    mock_command:--strict | mock_function:--strict) __ft_strict='mock has no answer for this call' ;;
    *:-*) __ft_lib_error "$__ft_function" "Unknown option \`$__ft_name'" || return 1 ;;
    *: | */*) __ft_lib_error "$__ft_function" "\`$__ft_name' is not the name of a command" || return 1 ;;
    *) __ft_names+=("$__ft_name") ;;
    esac
  done
  ((${#__ft_names[@]})) || __ft_lib_error "$__ft_function" "Usage: $__ft_function NAME..." || return 1
  __ft_mock_home || return 1
  for __ft_name in "${__ft_names[@]}"; do "__ft_${__ft_function}_one" "$__ft_name" || return 1; done
}

__ft_mock_command_one() {
  __ft_mock_make mock "$1" strict "$__ft_strict" && __ft_mock_register "$1" && __ft_mock_put_on_path "$1" || return 1
  # The shell finds builtins and functions before it searches PATH.
  if __ft_mock_is_builtin "$1" || __ft_mock_is_wrapped "$1"; then __ft_mock_wrap "$1"; fi
}

__ft_mock_function_one() {
  __ft_mock_make mock "$1" strict "$__ft_strict" && __ft_mock_register "$1" && __ft_mock_wrap "$1"
}

__ft_mock_spy_one() {
  local __ft_real='' __ft_found=
  if __ft_mock_find_real_function "$1"; then
    __ft_mock_make mock "$1" real "$__ft_real" && __ft_mock_register "$1" && __ft_mock_wrap "$1"
  elif __ft_mock_find_real_program "$1"; then
    builtin printf -v __ft_real 'builtin exec %q' "$__ft_found"
    __ft_mock_make mock "$1" real "$__ft_real" && __ft_mock_register "$1" && __ft_mock_put_on_path "$1" || return 1
    if __ft_mock_is_wrapped "$1"; then builtin unset -f "$1"; fi
  else
    __ft_lib_error mock_spy "There is no function, builtin or program \`$1' to spy on"
  fi
}

__ft_mock_forbid_one() {
  local __ft_is_new=1
  ! __ft_mock_find_named "$1" || __ft_is_new=
  __ft_mock_make mock "$1" strict 'forbidden command was called' || return 1
  [[ -z $__ft_is_new ]] || __ft_mock_register "$1" || return 1
  __ft_mock_link "$__ft_home/.bats-mock.guards/$1" || return 1
  __ft_mock_put_behind_mocks "$__ft_home/.bats-mock.guards"
  if __ft_mock_is_builtin "$1" && ! __ft_mock_is_wrapped "$1"; then __ft_mock_wrap "$1"; fi
}

__ft_mock_put_on_path() {
  __ft_mock_link "$__ft_home/.bats-mock.commands/$1" || return 1
  __ft_mock_put_first "$__ft_home/.bats-mock.commands"
}

# Assigning to PATH also makes a shell forget where it has found commands.
__ft_mock_put_first() {
  case ${PATH-}: in
  "$1":*) builtin export PATH="$PATH" ;;
  *) builtin export PATH="$1${PATH:+:$PATH}" ;;
  esac
}

# A guard goes after every mock on PATH and before every real program, whichever was made first.
__ft_mock_put_behind_mocks() {
  local __ft_rest=${PATH:+$PATH:} __ft_folder='' __ft_before='' __ft_after=
  while [[ -n $__ft_rest ]]; do
    __ft_folder=${__ft_rest%%:*} __ft_rest=${__ft_rest#*:}
    if [[ $__ft_folder != */.bats-mock.guards ]] && __ft_lib_holds_mocks "$__ft_folder"; then
      __ft_before+=$__ft_folder:
    elif [[ $__ft_folder != "$1" ]]; then
      __ft_after+=:$__ft_folder
    fi
  done
  builtin export PATH="$__ft_before$1$__ft_after"
}

# Sets __ft_found to the first program of that name on PATH that is no mock.
__ft_mock_find_real_program() {
  local __ft_rest=${PATH-}: __ft_folder='' __ft_state=
  while [[ -n $__ft_rest ]]; do
    __ft_folder=${__ft_rest%%:*} __ft_rest=${__ft_rest#*:}
    [[ $__ft_folder == /* ]] || __ft_folder=$PWD/$__ft_folder
    __ft_found=$__ft_folder/$1
    if [[ -f $__ft_found && -x $__ft_found ]] && ! __ft_mock_read_header "$__ft_found"; then return 0; fi
  done
  return 1
}
