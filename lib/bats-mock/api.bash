# shellcheck shell=bash disable=SC2034,SC2154 # core.bash sets the code; suites read the variables.
# The public functions of bats-mock.

__ft_lib_spell \
  mock_create 'bats-mock/create __ft_mock_create' \
  mock_set_status 'bats-mock/configure __ft_mock_set_status' \
  mock_set_output 'bats-mock/configure __ft_mock_set_text output Output' \
  mock_set_side_effect 'bats-mock/configure __ft_mock_set_text side_effect "Side effect"' \
  mock_record_stdin 'bats-mock/configure __ft_mock_record_stdin' \
  mock_get_call_num 'bats-mock/calls __ft_mock_get_num' \
  mock_get_call_user 'bats-mock/calls __ft_mock_get_user' \
  mock_get_call_args 'bats-mock/calls __ft_mock_get_args' \
  mock_get_call_env 'bats-mock/calls __ft_mock_get_env' \
  mock_get_call_stdin 'bats-mock/calls __ft_mock_get_stdin' \
  assert_mock_called 'bats-mock/assertions __ft_mock_check_calls assert_mock_called' \
  refute_mock_called 'bats-mock/assertions __ft_mock_check_calls refute_mock_called' \
  mock_bin_dir 'bats-mock/bin_dir __ft_mock_bin_dir' \
  path_prepend 'bats-mock/paths __ft_mock_path_prepend' \
  path_rm 'bats-mock/paths __ft_mock_path_rm'
builtin eval "$__ft_lib_code"

if [[ -z ${BATS_MOCK_BINDIR-} ]] || ! builtin typeset -f stub >/dev/null; then
  BATS_MOCK_TMPDIR=${BATS_TEST_TMPDIR:-${BATS_FILE_TMPDIR:-${BATS_SUITE_TMPDIR:-${BATS_RUN_TMPDIR-}}}}
  BATS_MOCK_BINDIR=$BATS_MOCK_TMPDIR/bin
fi

# Suites often have helpers of these names, which stay.
__ft_mock_offer() {
  while (($#)); do
    builtin typeset -f "$1" >/dev/null || { __ft_lib_spell "$1" "$2" && builtin eval "$__ft_lib_code"; }
    shift 2
  done
}

__ft_mock_offer \
  mock_command 'bats-mock/install __ft_mock_each mock_command' \
  mock_function 'bats-mock/install __ft_mock_each mock_function' \
  mock_spy 'bats-mock/install __ft_mock_each mock_spy' \
  mock_forbid 'bats-mock/install __ft_mock_each mock_forbid' \
  mock_answer 'bats-mock/answers __ft_mock_answer' \
  assert_mock_order 'bats-mock/order __ft_mock_check_order' \
  stub 'bats-mock/stubs __ft_mock_stub stub' \
  stub_repeated 'bats-mock/stubs __ft_mock_stub stub_repeated' \
  unstub 'bats-mock/stubs __ft_mock_unstub'
