# shellcheck shell=bash disable=SC2034,SC2016 # Plays the part of `run`; patterns hold a literal $.
# Calls support, assert and file in both outcomes, in a form common to bash and zsh. Tests compare
# what it prints in unusual shells with what it prints in a plain bash.

__show() {
  builtin printf '> %s\n' "$1"
  if "$@" 2>&1; then builtin printf 'passed\n'; else builtin printf 'failed\n'; fi
}
__inner() { batslib_is_caller "$@"; }
__outer() { __inner "$@"; }

scenario_without_tools() {
  __show fail two words
  __show batslib_count_lines $'a\n\nb\n'
  __show batslib_get_max_single_line_key_width key value longer $'a\nb'
  __show batslib_print_kv_single_or_multi 5 key value other value
  __show batslib_print_kv_single_or_multi 5 key $'a\n b' other ''
  __show batslib_print_kv_multi key $'a\nb'
  __show batslib_prefix '| ' <<<$'a\n\n b'
  __show batslib_mark '>' 1 <<<$' a\n b'
  __show batslib_decorate title <<<body
  __show __outer __outer
  __show __outer __show
  __show __outer --indirect __show

  output=$'one two\n\n* three\nfour' lines=('one two' '* three' four) status=3
  stderr=oops stderr_lines=(oops)
  __show assert builtin test a = b
  __show refute builtin test a = b
  __show assert_equal 'a b' 'a *'
  __show assert_equal $'1\n2\n3\r\n4 \n\e5\\\xc2\xa0\n' $'0\n1\n3\n4\n5'
  __show assert_not_equal a a
  __show assert_regex abc '^a(b|x)c$'
  __show assert_regex abc '['
  __show refute_regex abc 'b.'
  __show assert_success
  __show assert_failure
  __show assert_failure 4
  __show assert_output
  __show refute_output
  __show assert_output - <<<"$output"
  __show assert_output --partial '* t'
  __show assert_output --partial 'o*r'
  __show assert_output --regexp '^one.*four$'
  __show refute_output four --partial
  __show assert_line '* three'
  __show assert_line --index 0 'one two'
  __show assert_line --index -1 five
  __show assert_line --index 7 five
  __show refute_line --regexp '^f[a-z]*$'
  __show assert_stderr oops
  __show refute_stderr_line --index 0 oops
  output='' lines=()
  __show refute_line ''
  __show assert_line ''

  __show assert_dir_exists .
  __show assert_file_not_exists .
  __show assert_file_empty missing
  local BATSLIB_FILE_PATH_REM='#/no/s*h' BATSLIB_FILE_PATH_ADD='<&>'
  __show assert_exists /no/such/file
  BATSLIB_FILE_PATH_REM='%e'
  __show assert_exists /even/none
}

scenario_with_tools() {
  builtin printf 'a b\nc\n' >|text
  command chmod 640 text
  command ln -sf text link
  __show assert_file_empty text
  __show assert_file_contains text 'a b'
  __show assert_file_not_contains text '^c$'
  __show assert_file_permission 640 text
  __show assert_not_file_permission 0640 text
  __show assert_file_not_owner no-such-user text
  __show assert_file_size_equals text 6
  __show assert_files_not_equal text link
  __show assert_symlink_to text link
  __show assert_not_symlink_to text link
  __show assert_equals_golden $'a b\nc' text
  local BATS_ASSERT_UPDATE_GOLDENS_ON_FAILURE=1
  __show assert_equals_golden --regexp $'a b\n[$d]*\\' link 3>&1
  BATS_ASSERT_UPDATE_GOLDENS_ON_FAILURE=
  __show assert_equals_golden '' text
  __show temp_del link
  __show temp_make
}
