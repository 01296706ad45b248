# What holds for every library alike: calls that are short of an argument, and exported functions.
# shellcheck disable=SC2016 # The quoted code is for another shell.

load helpers
bats_load_library bats-assert
bats_load_library bats-file
bats_load_library bats-mock

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  echo same >file
  : >empty
}

SHORT_CALLS=(
  assert_equal 'assert_not_equal a' 'assert_regex a' refute_line 'refute_line --index 0' 'assert_line --partial'
  assert_not_exists assert_file_not_exist assert_file_not_executable assert_size_zero assert_file_empty
  'assert_file_contains file' 'assert_file_not_contains empty' 'assert_files_not_equal file'
  'assert_not_file_owner root' 'assert_not_file_permission 644' 'assert_not_symlink_to file'
)

@test "a call that is short of an argument earns FW07, and fails under set -u" {
  run echo text
  for call in "${SHORT_CALLS[@]}"; do
    # shellcheck disable=SC2086 # The call is several words.
    doubts "FW07: ${call%% *} lacks an argument" $call
  done
  passes assert_equal ''
  set -u
  for call in "${SHORT_CALLS[@]}" batslib_decorate batslib_count_lines batslib_is_caller; do
    # shellcheck disable=SC2086
    fails_saying 'An argument is missing' $call </dev/null
  done
  fails_saying 'got 1 of 2' assert_equal ''
}

@test "an empty pattern for a file earns FW12" {
  doubts 'FW12: assert_file_contains' assert_file_contains file ''
}

@test "a lone dash is standard input" {
  passes assert_files_equal - file <<<same
  passes assert_files_not_equal file - <<<other
  fails_saying 'files are the same' assert_files_not_equal - file <<<same
  passes assert_file_contains - '^sa' <<<same
  fails_saying 'does not contain' assert_file_contains - '^sa' <<<other
  passes assert_file_size_equals - 5 <file
}

@test "each function works in a child shell that inherits it alone" {
  alone() { (export -f "${1?}" && "$BASH" -uc '"$@"' - "$@"); }
  passes alone assert_file_exists file
  fails_saying '-- file does not exist --' alone assert_file_exists missing
  passes alone assert_regex abc 'b.'
  fails_saying '-- values do not equal --' alone assert_equal a b
  fails_saying '-- assertion failed --' alone assert false
  output=abc passes alone assert_output --partial b
  same "$(alone batslib_prefix '> ' <<<a)" '> a'
  mock=$(alone mock_create)
  "$mock" a
  passes alone assert_mock_called "$mock" -- a
}

@test "all functions can be exported together, without any variable" {
  assert_not_equal a b
  # shellcheck disable=SC2046 # One word for each function.
  export -f $(compgen -A function | grep '^assert\|^__ft_lib\|^__ft_assert')
  fails_saying '-- file does not exist --' "$BASH" -c 'assert_not_equal a b && assert_file_exists missing'
}

@test "functions that a file's hook exported with set -a work in its tests" {
  printf '%s\n' 'setup_file() { set -a; bats_load_library bats-assert; set +a; }' \
    '@test "a" { run echo a; assert_line a; assert_regex ab "a(b)"; assert_equal "${BASH_REMATCH[1]}" b; ! assert_line b; }' >a.bats
  run -0 "$BATS_ROOT/bin/bats" a.bats
}
