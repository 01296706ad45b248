# shellcheck shell=bash disable=SC2034,SC2154 # Results go to variables that the caller declares.
# Where a mock keeps its state. The program bats-mock.N has a folder bats-mock.N.state, with
#   status, output, side_effect, record_stdin   settings; with the suffix .CALL, for that call only
#   CALL.args, CALL.env, CALL.uid, CALL.stdin   what each call received, calls counted from 1

# Sets __ft_home to the folder for new mocks, which lasts as long as the test or hook that asks.
__ft_mock_home() {
  __ft_home=${BATS_TEST_TMPDIR:-${BATS_FILE_TMPDIR:-${BATS_SUITE_TMPDIR-}}}
  [[ -d $__ft_home ]] || __ft_mock_refuse 'Mocks need BATS_TEST_TMPDIR to name a directory'
}

# __ft_mock_open MOCK
# Sets __ft_state. MOCK is the program, a link to it, a copy of it, or the name it was given.
__ft_mock_open() {
  local __ft_folder=
  [[ -n ${1-} ]] || __ft_mock_refuse 'Mock must be specified' || return 1
  if [[ $1 != */* ]]; then
    for __ft_folder in "${BATS_TEST_TMPDIR-}" "${BATS_FILE_TMPDIR-}" "${BATS_SUITE_TMPDIR-}"; do
      [[ -z $__ft_folder ]] || ! __ft_mock_read_header "$__ft_folder/$1" || return 0
    done
  fi
  __ft_mock_read_header "$1" || __ft_mock_refuse "'$1' is not a mock made by mock_create"
}

# Sets __ft_state from the program's header, which spares a `readlink`.
__ft_mock_read_header() {
  local __ft_row=
  [[ -f $1 && -r $1 ]] || return 1
  {
    IFS= builtin read -r __ft_row && IFS= builtin read -r __ft_row &&
      [[ $__ft_row == '# Made by mock_create.' ]] && IFS= builtin read -r __ft_row
  } <"$1" || return 1
  builtin eval "$__ft_row"
  [[ -d $__ft_state ]]
}

# Sets __ft_calls. The records are numbered without gaps, so their end can be found by bisection.
__ft_mock_count_calls() {
  local __ft_step=1
  __ft_calls=0
  while [[ -e $__ft_state/$__ft_step.args ]]; do __ft_step=$((__ft_step * 2)); done
  for (( ; __ft_step > 0; __ft_step /= 2)); do
    [[ ! -e $__ft_state/$((__ft_calls + __ft_step)).args ]] || __ft_calls=$((__ft_calls + __ft_step))
  done
}

# __ft_mock_read_args CALL
# Sets the array __ft_args.
__ft_mock_read_args() {
  local __ft_argument='' LC_ALL=C
  __ft_args=()
  while IFS= builtin read -r -d '' __ft_argument; do __ft_args+=("$__ft_argument"); done <"$__ft_state/$1.args"
}

__ft_mock_check_call_number() {
  case $1 in
  0* | *[!0-9]*) __ft_mock_refuse "Call number must be a whole number from 1, not '$1'" ;;
  esac
}

__ft_mock_refuse() {
  builtin printf '%s\n' "$1" >&2
  return 1
}
