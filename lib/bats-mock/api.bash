# shellcheck shell=bash
# The public functions of bats-mock. core.bash explains how they begin.

mock_create() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/create __ft_mock_create "$@"; }
mock_set_status() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/configure __ft_mock_set_status "$@"; }
mock_set_output() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/configure __ft_mock_set_text output Output "$@"; }
mock_set_side_effect() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/configure __ft_mock_set_text side_effect "Side effect" "$@"; }
mock_record_stdin() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/configure __ft_mock_record_stdin "$@"; }
mock_get_call_num() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/calls __ft_mock_get_num "$@"; }
mock_get_call_user() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/calls __ft_mock_get_user "$@"; }
mock_get_call_args() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/calls __ft_mock_get_args "$@"; }
mock_get_call_env() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/calls __ft_mock_get_env "$@"; }
mock_get_call_stdin() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/calls __ft_mock_get_stdin "$@"; }
assert_mock_called() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/assertions __ft_mock_check_calls assert_mock_called "$@"; }
refute_mock_called() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/assertions __ft_mock_check_calls refute_mock_called "$@"; }
mock_bin_dir() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/bin_dir __ft_mock_bin_dir "$@"; }
path_prepend() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/paths __ft_mock_path_prepend "$@"; }
path_rm() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/paths __ft_mock_path_rm "$@"; }

if [[ -z ${BATS_MOCK_BINDIR-} ]] || ! builtin typeset -f stub >/dev/null; then
  BATS_MOCK_TMPDIR=${BATS_TEST_TMPDIR:-${BATS_FILE_TMPDIR:-${BATS_SUITE_TMPDIR:-${BATS_RUN_TMPDIR-}}}}
  BATS_MOCK_BINDIR=$BATS_MOCK_TMPDIR/bin
fi

# Suites often have helpers of these names, so an existing function is not replaced.
builtin typeset -f mock_command >/dev/null ||
  mock_command() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/install __ft_mock_each mock_command "$@"; }
builtin typeset -f mock_function >/dev/null ||
  mock_function() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/install __ft_mock_each mock_function "$@"; }
builtin typeset -f mock_spy >/dev/null ||
  mock_spy() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/install __ft_mock_each mock_spy "$@"; }
builtin typeset -f mock_forbid >/dev/null ||
  mock_forbid() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/install __ft_mock_each mock_forbid "$@"; }
builtin typeset -f mock_answer >/dev/null ||
  mock_answer() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/answers __ft_mock_answer "$@"; }
builtin typeset -f assert_mock_order >/dev/null ||
  assert_mock_order() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/order __ft_mock_check_order "$@"; }
builtin typeset -f stub >/dev/null ||
  stub() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/stubs __ft_mock_stub stub "$@"; }
builtin typeset -f stub_repeated >/dev/null ||
  stub_repeated() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/stubs __ft_mock_stub stub_repeated "$@"; }
builtin typeset -f unstub >/dev/null ||
  unstub() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-mock/stubs __ft_mock_unstub "$@"; }
