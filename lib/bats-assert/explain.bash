# shellcheck shell=bash disable=SC2154 # These functions read the locals of streams.bash.
# Why an assertion in streams.bash failed.

__ft_assert_explain_no_run() {
  local __ft_run=run
  [[ $__ft_stream == output ]] || __ft_run='run --separate-stderr'
  __ft_lib_error "$__ft_function" "\`\$$__ft_stream' is not set: call \`$__ft_run' first"
}

__ft_assert_explain_stream() {
  local __ft_key=substring __ft_title=
  [[ $__ft_mode != regexp ]] || __ft_key=regexp
  case $__ft_verb:$__ft_mode in
  assert:any)
    __ft_lib_lazy bats-support/report __ft_lib_print_note "no $__ft_stream" \
      "expected non-empty $__ft_stream, but $__ft_stream was empty"
    ;;
  assert:equal)
    __ft_lib_fail "$__ft_stream differs" all fit expected "$__ft_text" actual "$__ft_value" ||
      __ft_lib_lazy bats-assert/diff __ft_assert_diff_if_long "$__ft_text" "$__ft_value"
    ;;
  refute:any) __ft_lib_fail "$__ft_stream non-empty, but expected no $__ft_stream" all fit "$__ft_stream" "$__ft_value" ;;
  refute:equal) __ft_lib_fail "$__ft_stream equals, but it was expected to differ" all fit "$__ft_stream" "$__ft_value" ;;
  assert:partial) __ft_title="$__ft_stream does not contain substring" ;;
  refute:partial) __ft_title="$__ft_stream should not contain substring" ;;
  assert:regexp) __ft_title="regular expression does not match $__ft_stream" ;;
  refute:regexp) __ft_title="regular expression should not match $__ft_stream" ;;
  esac || return 1
  __ft_lib_fail "$__ft_title" all fit "$__ft_key" "$__ft_text" "$__ft_stream" "$__ft_value"
}

__ft_assert_explain_line() {
  local __ft_key=line __ft_title=
  case $__ft_mode in
  partial) __ft_key=substring ;;
  regexp) __ft_key=regexp ;;
  esac
  if [[ -n $__ft_index ]]; then __ft_assert_explain_one_line; else __ft_assert_explain_search; fi
}

__ft_assert_explain_one_line() {
  builtin set -- "$__ft_key" "$__ft_text" line "$__ft_row"
  case $__ft_verb:$__ft_mode in
  assert:equal)
    __ft_title='line differs'
    builtin set -- expected "$__ft_text" actual "$__ft_row"
    ;;
  refute:equal)
    __ft_title='line should differ'
    builtin set -- line "$__ft_row"
    ;;
  assert:partial) __ft_title='line does not contain substring' ;;
  refute:partial) __ft_title='line should not contain substring' ;;
  assert:regexp) __ft_title='regular expression does not match line' ;;
  refute:regexp) __ft_title='regular expression should not match line' ;;
  esac
  __ft_lib_fail "$__ft_title" inline fit index "$__ft_index" "$@" || [[ $1 == expected ]] || return 1
  __ft_lib_lazy bats-assert/diff __ft_assert_diff_if_long "$__ft_text" "$__ft_row"
}

__ft_assert_explain_search() {
  case $__ft_verb:$__ft_mode in
  assert:equal) __ft_title="$__ft_stream does not contain line" ;;
  refute:equal) __ft_title="line should not be in $__ft_stream" ;;
  assert:partial) __ft_title="no $__ft_stream line contains substring" ;;
  refute:partial) __ft_title='no line should contain substring' ;;
  assert:regexp) __ft_title="no $__ft_stream line matches regular expression" ;;
  refute:regexp) __ft_title='no line should match the regular expression' ;;
  esac
  if [[ $__ft_verb == refute ]]; then
    # Mark the line by its text, because the index skips the empty lines that the message shows.
    # shellcheck disable=SC2034 # report.bash reads it.
    local __ft_marked_line=$__ft_row
    builtin set -- index "$__ft_at"
  fi
  if [[ $__ft_stream == output ]]; then __ft_value=${output-}; else __ft_value=${stderr-}; fi
  __ft_lib_fail "$__ft_title" each fit "$__ft_key" "$__ft_text" "$@" "$__ft_stream" "$__ft_value"
}
