# shellcheck shell=bash disable=SC2016,SC2154 # The quoted words are code, which core.bash completes.
# The public functions of bats-assert.

__ft_lib_spell \
  assert_not_equal 'bats-assert/values __ft_assert_not_equal' \
  assert_regex 'bats-assert/values __ft_assert_regex assert' \
  refute_regex 'bats-assert/values __ft_assert_regex refute' \
  refute_output 'bats-assert/streams __ft_assert_stream refute output' \
  assert_stderr 'bats-assert/streams __ft_assert_stream assert stderr' \
  refute_stderr 'bats-assert/streams __ft_assert_stream refute stderr' \
  assert_line 'bats-assert/streams __ft_assert_line assert output' \
  refute_line 'bats-assert/streams __ft_assert_line refute output' \
  assert_stderr_line 'bats-assert/streams __ft_assert_line assert stderr' \
  refute_stderr_line 'bats-assert/streams __ft_assert_line refute stderr' \
  assert_equals_golden 'bats-assert/golden __ft_assert_golden value' \
  assert_output_equals_golden 'bats-assert/golden __ft_assert_golden output'
builtin eval "$__ft_lib_code"

# The commonest ways to pass are decided on the spot, so that most tests parse no more than this.
# `assert` and `refute` have no locals: the command would see them.
builtin printf -v __ft_lib_code '%s() { %s || { %s; __ft_lib_lazy bats-assert/%s "$@"; }; }; ' \
  assert '"$@"' "$__ft_lib_wake" 'values __ft_assert_command_failed' \
  refute '! "$@"' "$__ft_lib_wake" 'values __ft_assert_command_succeeded' \
  assert_equal '[[ $# == 2 && $1 == "$2" ]]' "$__ft_lib_wake" 'values __ft_assert_equal' \
  assert_success '[[ $# == 0 && ${status-} == 0 ]]' "$__ft_lib_wake" 'status __ft_assert_success' \
  assert_failure '[[ $# -le 1 && ${status:-0} != 0 && ${1-$status} == "$status" ]]' "$__ft_lib_wake" \
  'status __ft_assert_failure' \
  assert_output '[[ $# == 1 && $1 != -* && -n ${output+set} && $output == "$1" ]]' "$__ft_lib_wake" \
  'streams __ft_assert_stream assert output'
builtin eval "$__ft_lib_code"
