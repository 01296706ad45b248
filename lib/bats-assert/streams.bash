# shellcheck shell=bash disable=SC2034,SC2154 # `run` sets the streams; explain.bash reads the locals.
# Assertions about the output and stderr of the last `run`, whole or by line.

# __ft_assert_stream assert|refute output|stderr [ARG...]
__ft_assert_stream() {
  local __ft_verb=$1 __ft_stream=$2 __ft_function=$1_$2 __ft_mode=equal __ft_text='' __ft_value='' __ft_found=refute
  shift 2
  __ft_assert_take_stream || return 1
  if (($#)); then
    __ft_assert_parse "$@" || return 1
  else
    __ft_mode=any
  fi
  if __ft_assert_matches "$__ft_value"; then __ft_found=assert; fi
  [[ $__ft_found == "$__ft_verb" ]] || __ft_lib_lazy bats-assert/explain __ft_assert_explain_stream || return 1
  __ft_assert_warn_empty_pattern
}

# __ft_assert_line assert|refute output|stderr [ARG...]
__ft_assert_line() {
  local __ft_verb=$1 __ft_stream=$2 __ft_function=$1_line __ft_mode=equal __ft_text='' __ft_value='' __ft_found=refute
  local __ft_index='' __ft_absent='' __ft_at=0 __ft_row=
  local -a __ft_rows=()
  shift 2
  if [[ $__ft_stream == stderr ]]; then
    __ft_function=${__ft_verb}_stderr_line
    [[ -z ${stderr_lines[*]+set} ]] || __ft_rows=("${stderr_lines[@]}")
  else
    [[ -z ${lines[*]+set} ]] || __ft_rows=("${lines[@]}")
  fi
  ((${#__ft_rows[@]})) || __ft_assert_take_stream || return 1
  __ft_assert_parse "$@" || return 1

  if [[ -n $__ft_index ]]; then
    __ft_at=$((__ft_index < 0 ? __ft_index + ${#__ft_rows[@]} : __ft_index))
    if ((__ft_at >= 0 && __ft_at < ${#__ft_rows[@]})); then __ft_row=${__ft_rows[__ft_at]}; else __ft_absent=1; fi
    if __ft_assert_matches "$__ft_row"; then __ft_found=assert; fi
  elif ((${#__ft_rows[@]})); then
    for __ft_row in "${__ft_rows[@]}"; do
      __ft_assert_matches "$__ft_row" && __ft_found=assert && break
      __ft_at=$((__ft_at + 1))
    done
  fi
  [[ $__ft_found == "$__ft_verb" ]] || __ft_lib_lazy bats-assert/explain __ft_assert_explain_line || return 1
  [[ -z $__ft_absent ]] || __ft_lib_lazy bats-support/misuse __ft_lib_warn_index \
    "$__ft_function" "$__ft_index" "${#__ft_rows[@]}" || return 1
  __ft_assert_warn_empty_pattern
}

__ft_assert_warn_empty_pattern() {
  [[ $__ft_verb:$__ft_mode:$__ft_text != assert:partial: ]] ||
    __ft_lib_lazy bats-support/misuse __ft_lib_warn_pattern "$__ft_function"
}

__ft_assert_take_stream() {
  case $__ft_stream:${output+output}:${stderr+stderr} in
  output:output:*) __ft_value=$output ;;
  stderr:*:stderr) __ft_value=$stderr ;;
  *) __ft_lib_lazy bats-assert/explain __ft_assert_explain_no_run ;;
  esac
}

# Sets __ft_mode, __ft_text and, for line assertions, __ft_index.
__ft_assert_parse() {
  local __ft_partial='' __ft_regexp='' __ft_stdin=
  while (($#)); do
    case $1 in
    -p | --partial) __ft_mode=partial __ft_partial=1 ;;
    -e | --regexp) __ft_mode=regexp __ft_regexp=1 ;;
    - | --stdin)
      [[ $__ft_function != *_line ]] || break
      __ft_stdin=1
      ;;
    -n | --index)
      [[ $__ft_function == *_line ]] || break
      __ft_assert_take_index "${2-}" || return 1
      shift
      ;;
    --) shift && break ;;
    *) break ;;
    esac
    shift
  done
  [[ $__ft_partial$__ft_regexp != 11 ]] ||
    __ft_lib_error "$__ft_function" "\`--partial' and \`--regexp' are mutually exclusive" || return 1

  if [[ -n $__ft_stdin ]]; then
    __ft_lib_lazy bats-support/text __ft_lib_read_trimmed
  elif (($#)); then
    __ft_text=$1
    shift
  elif [[ $__ft_function == *_line ]]; then
    # Only line assertions need a text. For the others a missing one is empty, even under `set -u`.
    __ft_lib_miscounted "$__ft_function" 1 || return 1
  fi
  (($# == 0)) || __ft_lib_ignored "$__ft_function" "$@" || return 1
  [[ -z $__ft_regexp ]] || { [[ -n $__ft_text ]] && __ft_lib_lazy bats-assert/regex __ft_assert_is_regex "$__ft_text"; } ||
    __ft_lib_error "$__ft_function" "Invalid extended regular expression: \`$__ft_text'"
}

__ft_assert_take_index() {
  case ${1#-} in
  '' | *[!0-9]* | 0?*) __ft_lib_error "$__ft_function" "\`--index' requires an integer argument: \`$1'" ;;
  *) if [[ -z $__ft_index ]]; then __ft_index=$1; else __ft_lib_ignored "$__ft_function" "$1"; fi ;;
  esac
}

__ft_assert_matches() {
  case $__ft_mode in
  equal) [[ $1 == "$__ft_text" ]] ;;
  partial) [[ $1 == *"$__ft_text"* ]] ;;
  regexp) [[ $1 =~ $__ft_text ]] ;;
  any) [[ -n $1 ]] ;;
  esac
}
