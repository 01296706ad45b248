# shellcheck shell=bash disable=SC1091,SC2154 # Reads the root and the locals of golden.bash.
# Rewriting a golden file.

builtin source "$__ft_lib_root/bats-support/text.bash"
builtin source "$__ft_lib_root/bats-support/system.bash"

__ft_assert_update_golden() {
  local __ft_content=$__ft_actual __ft_reason=
  [[ -z $__ft_regexp ]] || __ft_assert_revise_pattern
  __ft_reason=$(__ft_assert_replace_file "$__ft_file" "$__ft_content" 2>&1) ||
    __ft_lib_error "$__ft_function" "Cannot update the golden file \`$__ft_file': ${__ft_reason##*: }" || return 1
  # Under --isolate-project this is a copy of the file, and the runner takes it to the real project.
  [[ -z ${BATS_FT_GOLDEN_LOG-} ]] || builtin printf '%s\0%s\0' "$(builtin pwd -P)" "$__ft_file" >>"$BATS_FT_GOLDEN_LOG" ||
    __ft_lib_error "$__ft_function" "Cannot update the golden file \`$__ft_file' in the real project" || return 1
  # Write to FD 3, because the output of a passing test is not shown.
  { builtin printf '# updated golden file %s\n' "${__ft_file//$'\n'/ }" >&3; } 2>/dev/null || return 0
}

# __ft_assert_replace_file PATH CONTENT
# Renames a finished copy over the file, keeping its mode and any link that leads to it.
__ft_assert_replace_file() {
  local __ft_target='' __ft_draft=
  __ft_lib_follow "$1" || { builtin printf 'Too many levels of symbolic links' && return 1; }
  [[ -d ${__ft_target%/*}/ ]] || __ft_lib_tool mkdir -p "${__ft_target%/*}" || return 1
  __ft_draft=$__ft_target.$$-$RANDOM.tmp
  if { [[ ! -e $__ft_target ]] || __ft_lib_tool cp -p "$__ft_target" "$__ft_draft"; } &&
    builtin printf %s "$2" >|"$__ft_draft" && __ft_lib_tool mv -f "$__ft_draft" "$__ft_target"; then
    return 0
  fi
  __ft_lib_tool rm -f "$__ft_draft"
  return 1
}

# Sets __ft_content to a pattern for __ft_actual that keeps, in order, the old lines that still match.
__ft_assert_revise_pattern() {
  local __ft_row='' __ft_next=0 __ft_at=0
  local -a __ft_rows __ft_patterns
  __ft_lib_split "$__ft_golden"
  __ft_patterns=("${__ft_rows[@]}")
  __ft_lib_split "$__ft_actual"
  __ft_content=
  for __ft_row in "${__ft_rows[@]}"; do
    for ((__ft_at = __ft_next; __ft_at < ${#__ft_patterns[@]}; __ft_at++)); do
      # An empty line would match far ahead, and skip every pattern on the way.
      [[ -n $__ft_row ]] || ((__ft_at == __ft_next)) || break
      if __ft_assert_matches_whole "$__ft_row" "${__ft_patterns[__ft_at]}"; then
        __ft_content+=${__ft_patterns[__ft_at]}$'\n' __ft_next=$((__ft_at + 1))
        continue 2
      fi
    done
    __ft_assert_append_escaped "$__ft_row"$'\n'
  done
  __ft_content=${__ft_content%$'\n'}

  # Lines that match one by one may not match together: a bare | reaches across them.
  if ! __ft_assert_matches_whole "$__ft_actual" "$__ft_content"; then
    __ft_content=
    __ft_assert_append_escaped "$__ft_actual"
  fi
}

__ft_assert_append_escaped() {
  local __ft_escaped=$1 __ft_special='' __ft_backslash=\\
  for __ft_special in \\ . '[' '(' ')' '*' + '?' '{' '|' '^' '$'; do
    __ft_escaped=${__ft_escaped//"$__ft_special"/"$__ft_backslash$__ft_special"}
  done
  __ft_content+=$__ft_escaped
}
