# shellcheck shell=bash
# The public functions of bats-assert. core.bash explains how they begin.

assert_not_equal() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/values __ft_assert_not_equal "$@"; }
assert_regex() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/values __ft_assert_regex assert "$@"; }
refute_regex() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/values __ft_assert_regex refute "$@"; }
refute_output() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/streams __ft_assert_stream refute output "$@"; }
assert_stderr() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/streams __ft_assert_stream assert stderr "$@"; }
refute_stderr() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/streams __ft_assert_stream refute stderr "$@"; }
assert_line() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/streams __ft_assert_line assert output "$@"; }
refute_line() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/streams __ft_assert_line refute output "$@"; }
assert_stderr_line() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/streams __ft_assert_line assert stderr "$@"; }
refute_stderr_line() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/streams __ft_assert_line refute stderr "$@"; }
assert_equals_golden() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/golden __ft_assert_golden value "$@"; }
assert_output_equals_golden() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/golden __ft_assert_golden output "$@"; }

# The commonest passing cases are handled here, so that most tests load nothing more. `assert` and
# `refute` have no locals, because the command would see them. core.bash explains the `return`.
assert() {
  "$@" ||
    { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/values __ft_assert_command_failed "$@"; return "$?"; }
}
refute() {
  ! "$@" ||
    { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/values __ft_assert_command_succeeded "$@"; return "$?"; }
}
assert_equal() {
  [[ $# == 2 && $1 == "$2" ]] ||
    { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/values __ft_assert_equal "$@"; return "$?"; }
}
assert_success() {
  [[ $# == 0 && ${status-} == 0 ]] ||
    { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/status __ft_assert_success "$@"; return "$?"; }
}
assert_failure() {
  [[ $# -le 1 && ${status:-0} != 0 && ${1-$status} == "$status" ]] ||
    { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/status __ft_assert_failure "$@"; return "$?"; }
}
assert_output() {
  [[ $# == 1 && $1 != -* && -n ${output+set} && $output == "$1" ]] ||
    { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-assert/streams __ft_assert_stream assert output "$@"; return "$?"; }
}
