# shellcheck shell=bash
# Setting what a mock does.

# shellcheck disable=SC1091,SC2154 # core.bash sets the root.
builtin source "$__ft_lib_root/bats-mock/state.bash"

__ft_mock_set_status() {
  local __ft_state='' __ft_setting=
  (($# <= 3)) || __ft_lib_ignored mock_set_status "${@:4}" || return 1
  __ft_mock_open "${1-}" || return 1
  (($# > 1)) || __ft_mock_error 'Status must be specified' || return 1
  [[ -n ${2#-} && ${2#-} != *[!0-9]* ]] || __ft_mock_error "Status must be a number, not '$2'" || return 1
  __ft_mock_name_setting status "${3-}" || return 1
  builtin printf '%s\n' "$2" >|"$__ft_setting"
}

# __ft_mock_set_text SETTING LABEL [--literal] MOCK TEXT|- [CALL]
__ft_mock_set_text() {
  local __ft_name=$1 __ft_label=$2 __ft_state='' __ft_setting='' __ft_text='' __ft_literal=1
  shift 2
  if [[ ${1-} == --literal ]]; then
    shift
  elif [[ ${2-} == --literal && $# -gt 2 ]]; then
    builtin set -- "$1" "${@:3}"
  else
    __ft_literal=
  fi
  (($# <= 3)) || __ft_lib_ignored "mock_set_$__ft_name" "${@:4}" || return 1
  __ft_mock_open "${1-}" || return 1
  (($# > 1)) || __ft_mock_error "$__ft_label must be specified" || return 1
  __ft_mock_name_setting "$__ft_name" "${3-}" || return 1

  case $__ft_literal:$2 in
  1:-) __ft_lib_lazy bats-support/text __ft_lib_copy ;;
  1:*) builtin printf %s "$2" ;;
  :-) __ft_lib_lazy bats-support/text __ft_lib_read_trimmed && builtin printf %b "$__ft_text" ;;
  :*) builtin printf %b "$2" ;;
  esac >|"$__ft_setting"
}

__ft_mock_record_stdin() {
  local __ft_state='' __ft_setting=
  (($# <= 2)) || __ft_lib_ignored mock_record_stdin "${@:3}" || return 1
  __ft_mock_open "${1-}" || return 1
  __ft_mock_name_setting record_stdin "${2-}" || return 1
  builtin printf '' >|"$__ft_setting"
}

# __ft_mock_name_setting SETTING CALL
# Sets __ft_setting to the setting's file; an empty CALL stands for every call.
__ft_mock_name_setting() {
  __ft_setting=$__ft_state/$1${2:+.$2}
  __ft_mock_check_call_number "$2"
}
