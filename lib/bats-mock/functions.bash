# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # It writes code, and shares variables with install.bash.
# Mocks of functions and builtins. A wrapper function runs the mock's program, which records and
# answers the call, and then evaluates the code that program/mock.bash returns.

__ft_mock_is_builtin() {
  if [[ -n ${BASH_VERSION-} ]]; then
    builtin compgen -b -X "!$1" >/dev/null
  else
    [[ $(builtin whence -wa -- "$1") == *': builtin'* ]]
  fi
}

__ft_mock_is_wrapped() {
  builtin typeset -f "$1" >/dev/null && [[ $(builtin typeset -f "$1") == *__FT_MOCK_IN_SHELL=* ]]
}

# Sets __ft_real to the code that calls the function or builtin of that name, even once it is mocked.
__ft_mock_find_real_function() {
  __ft_mock_keep_function "$1" || return 1
  if builtin typeset -f "__ft_real_$1" >/dev/null; then
    builtin printf -v __ft_real %q "__ft_real_$1"
  elif __ft_mock_is_builtin "$1"; then
    builtin printf -v __ft_real 'builtin %q' "$1"
  else
    return 1
  fi
}

__ft_mock_keep_function() {
  local __ft_text=
  builtin typeset -f "$1" >/dev/null && ! __ft_mock_is_wrapped "$1" || return 0
  if [[ -n ${BASH_VERSION-} ]]; then
    __ft_text=$(builtin typeset -f "$1")
    builtin eval "function __ft_real_$1 ${__ft_text#*$'\n'}" && builtin export -f "__ft_real_$1"
  else
    builtin functions -c "$1" "__ft_real_$1"
  fi
}

# __ft_mock_wrap NAME
__ft_mock_wrap() {
  local __ft_text=
  case $1 in
  builtin | local | declare | typeset | return | shift | break | continue | set | unset | eval | . | :)
    __ft_lib_error "$__ft_function" "\`$1' cannot be mocked: tests and mocks rely on it" || return 1
    ;;
  '[') ;;
  *[!0-9A-Za-z_.:+@%,^-]*) __ft_lib_error "$__ft_function" "\`$1' cannot be the name of a function" || return 1 ;;
  esac
  __ft_mock_keep_function "$1" || return 1
  builtin printf '' >|"$__ft_state/wrapped"
  builtin printf -v __ft_text 'function %s {
    local __ft_rest=
    { __ft_rest=$(__FT_MOCK_IN_SHELL=1 %q "$@" 9>&1 >&8); } 8>&1 || return
    eval "$__ft_rest"
  }' "$1" "$__ft_program"
  if [[ -n ${BASH_VERSION-} ]]; then
    # shellcheck disable=SC2163 # The name is in the argument.
    builtin eval "$__ft_text" && builtin export -f "$1"
  else
    # The code under test must not inherit the libraries' ksh emulation.
    builtin emulate zsh -c 'builtin eval "$__ft_text"'
  fi
}
