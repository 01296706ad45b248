# shellcheck shell=bash disable=SC2154 # create.bash puts a header with the variables before this.
# How mocks and stubs begin. They need nothing on PATH, and their caller may export functions and options.

builtin set +euC
__ft_in_shell=${__FT_MOCK_IN_SHELL-}
builtin unset __FT_MOCK_IN_SHELL

# A mock that a file's or a suite's hook made serves whichever test or file is running.
__ft_home=${__ft_state%/*}
if [[ $__ft_lifetime == hook && -n $BATS_TEST_TMPDIR ]]; then
  __ft_home=$BATS_TEST_TMPDIR __ft_objections=$BATS_TEST_TMPDIR.objections
elif [[ $__ft_lifetime == hook && -n $BATS_FILE_TMPDIR ]]; then
  __ft_home=$BATS_FILE_TMPDIR __ft_objections=$BATS_FILE_TMPDIR.objections
fi

# __ft_mock_claim FILE [WORD...]
# Under noclobber a file is created exclusively, so of simultaneous calls only one succeeds.
__ft_mock_claim() {
  local __ft_file=$1 __ft_failed=0
  shift
  builtin set -C
  { (($# == 0)) || builtin printf '%s\0' "$@" || builtin exit 125; } 2>/dev/null >"$__ft_file" || __ft_failed=1
  builtin set +C
  if [[ ! -e $__ft_file ]]; then
    builtin printf '%s: cannot record this call in %s\n' "$0" "$__ft_state" >&2
    builtin exit 125
  fi
  return "$__ft_failed"
}

__ft_mock_record() {
  local __ft_variable=
  __ft_mock_count_calls
  __ft_call=$((__ft_calls + 1))
  until __ft_mock_claim "$__ft_state/$__ft_call.args" "$@"; do __ft_call=$((__ft_call + 1)); done
  builtin printf '%s\0' "$__ft_state/$__ft_call" 2>/dev/null >>"$__ft_home/.bats-mock.order"

  builtin printf '%s\n' "$EUID" >"$__ft_state/$__ft_call.uid"
  builtin compgen -e >"$__ft_state/$__ft_call.names"
  while IFS= builtin read -r __ft_variable; do
    [[ $__ft_variable == *[!0-9A-Za-z_]* ]] || builtin printf '%s=%s\0' "$__ft_variable" "${!__ft_variable}"
  done <"$__ft_state/$__ft_call.names" >"$__ft_state/$__ft_call.env"
}

__ft_mock_record "$@"
