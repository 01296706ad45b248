# shellcheck shell=bash disable=SC1091,SC2034,SC2154 # Results go to variables that the caller declares.
# Where a mock keeps its state. The program bats-mock.N has a folder bats-mock.N.state, with
#   status, output, stderr, side_effect, record_stdin   settings; with the suffix .CALL for that call
#                                                       only, and with .answer-K for that answer
#   answer-K, answer-K.times, answer-K.use-N            which calls it is for, how many, and its uses
#   CALL.args, CALL.env, CALL.uid, CALL.stdin           what each call received, counted from 1
#   wrapped                                             marks a mock that stands in for a function
#   plan, repeated, CALL.line                           a stub's plan, and the line that a call matched
# Beside it, .bats-mock.order lists the calls of all mocks, and .bats-mock.name.NAME leads to the
# newest mock of that name.

builtin source "$__ft_lib_root/bats-mock/records.bash"

# Sets __ft_home to the folder for new mocks, which lasts as long as the test or hook that asks.
__ft_mock_home() {
  __ft_home=${BATS_TEST_TMPDIR:-${BATS_FILE_TMPDIR:-${BATS_SUITE_TMPDIR-}}}
  [[ -d $__ft_home ]] || __ft_mock_error 'Mocks need BATS_TEST_TMPDIR to name a directory'
}

# __ft_mock_open MOCK
# Sets __ft_state. MOCK is the program, a link to it, a copy of it, or the name it was given.
__ft_mock_open() {
  [[ -n ${1-} ]] || __ft_mock_error 'Mock must be specified' || return 1
  __ft_mock_find_named "$1" || __ft_mock_read_header "$1" || __ft_mock_error "'$1' is not a mock made by mock_create"
}

__ft_mock_find_named() {
  local __ft_folder=
  [[ $1 != */* ]] || return 1
  for __ft_folder in "${BATS_TEST_TMPDIR-}" "${BATS_FILE_TMPDIR-}" "${BATS_SUITE_TMPDIR-}"; do
    [[ -n $__ft_folder ]] || continue
    if __ft_mock_read_header "$__ft_folder/.bats-mock.name.$1" || __ft_mock_read_header "$__ft_folder/$1"; then
      return 0
    fi
  done
  return 1
}

# Sets __ft_state from the program's header, which spares a `readlink`.
__ft_mock_read_header() {
  local __ft_row='' LC_ALL=C
  [[ -f $1 && -r $1 ]] || return 1
  {
    IFS= builtin read -r __ft_row && IFS= builtin read -r __ft_row &&
      [[ $__ft_row == '# Made by mock_create.' ]] && IFS= builtin read -r __ft_row
  } <"$1" || return 1
  builtin eval "$__ft_row"
  [[ -d $__ft_state ]]
}

__ft_mock_check_call_number() {
  case $1 in
  0* | *[!0-9]*) __ft_mock_error "Call number must be a whole number from 1, not '$1'" ;;
  esac
}

__ft_mock_error() {
  builtin printf '%s\n' "$1" >&2
  return 1
}
