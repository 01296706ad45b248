# shellcheck shell=bash disable=SC1091,SC2154 # core.bash sets the root.
# `stub` and `unstub`: mocks that follow a plan, which program/stub.bash reads.

builtin source "$__ft_lib_root/bats-mock/install.bash"

# __ft_mock_stub stub|stub_repeated NAME [LINE...]
__ft_mock_stub() {
  local __ft_function=$1 __ft_name=${2-} __ft_home='' __ft_state='' __ft_program='' __ft_bin='' __ft_line=
  local -a __ft_rows
  [[ -n $__ft_name && $__ft_name != */* ]] || __ft_lib_error "$1" "Usage: $1 NAME ['ARGUMENTS : COMMAND'...]" || return 1
  shift 2
  __ft_mock_home || return 1
  __ft_mock_stub_folder
  if ! __ft_mock_open_stub "$__ft_bin/$__ft_name"; then
    __ft_mock_name_debug_variable
    __ft_mock_make stub "$__ft_name" debug "$__ft_line" && __ft_mock_register "$__ft_name" || return 1
    builtin printf '' >|"$__ft_state/plan"
    __ft_mock_link "$__ft_bin/$__ft_name" || return 1
  fi
  [[ $__ft_function == stub ]] || builtin printf '' >|"$__ft_state/repeated"
  for __ft_line in "$@"; do
    __ft_lib_split "$__ft_line"
    builtin printf '%s\0' "${__ft_rows[@]}" >>"$__ft_state/plan" || return 1
  done
  __ft_mock_put_first "$__ft_bin"
}

# Sets __ft_bin. A test gets its own folder of stubs, even if it inherits its file's.
__ft_mock_stub_folder() {
  __ft_bin=${BATS_MOCK_BINDIR-}
  case $__ft_bin in
  '' | /bin | "${BATS_FILE_TMPDIR-}/bin" | "${BATS_SUITE_TMPDIR-}/bin" | "${BATS_RUN_TMPDIR-}/bin") __ft_bin=$__ft_home/bin ;;
  esac
}

__ft_mock_open_stub() { __ft_mock_read_header "$1" && [[ -e $__ft_state/plan ]]; }

# Sets __ft_line to the name in capitals, with _ for any other character, and _STUB_DEBUG.
__ft_mock_name_debug_variable() {
  local __ft_at=0 __ft_before='' __ft_small=abcdefghijklmnopqrstuvwxyz __ft_capital=ABCDEFGHIJKLMNOPQRSTUVWXYZ LC_ALL=C
  __ft_line=${__ft_name//[^0-9A-Za-z]/_}
  for (( ; __ft_at < 26; __ft_at++)); do
    __ft_before=${__ft_small:$__ft_at:1}
    __ft_line=${__ft_line//$__ft_before/${__ft_capital:$__ft_at:1}}
  done
  [[ $__ft_line != [0-9]* ]] || __ft_line=_$__ft_line
  __ft_line+=_STUB_DEBUG
}

# __ft_mock_unstub [--allow-missing] NAME
__ft_mock_unstub() {
  local __ft_optional='' __ft_home='' __ft_state='' __ft_bin='' __ft_link=
  [[ ${1-} != --allow-missing ]] || { __ft_optional=1 && shift; }
  [[ -n ${1-} ]] || __ft_lib_error unstub 'Usage: unstub [--allow-missing] NAME' || return 1
  (($# == 1)) || __ft_lib_ignored unstub "${@:2}" || return 1
  __ft_mock_home || return 1
  __ft_mock_stub_folder
  for __ft_link in "$__ft_bin/$1" "${BATS_FILE_TMPDIR:-$__ft_home}/bin/$1" "${BATS_SUITE_TMPDIR:-$__ft_home}/bin/$1"; do
    __ft_mock_open_stub "$__ft_link" || continue
    __ft_lib_tool rm -f "$__ft_link" || return 1
    # This makes the shell forget where the stub was.
    PATH=${PATH-}
    __ft_lib_lazy bats-mock/plan __ft_mock_check_plan "$1" || return 1
    return 0
  done
  [[ -n $__ft_optional ]] || __ft_mock_error "$1 is not stubbed"
}
