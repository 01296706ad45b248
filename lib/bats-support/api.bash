# shellcheck shell=bash disable=SC2016,SC2154 # The quoted words are code, which core.bash completes.
# The public functions of bats-support. Other libraries compare their messages byte for byte, so
# here, unlike in report.bash, a final newline ends a line and does not begin one.

fail() {
  batslib_err "$@"
  return 1
}

batslib_err() {
  local __ft_text=
  if (($#)); then
    builtin printf -v __ft_text '%s ' "$@"
    builtin printf '%s\n' "${__ft_text% }"
  else
    while IFS= builtin read -r -d '' __ft_text; do builtin printf '%s\0' "$__ft_text"; done
    builtin printf %s "$__ft_text"
  fi >&2
}

__ft_lib_spell \
  batslib_count_lines 'bats-support/format __ft_lib_count_lines' \
  batslib_is_single_line 'bats-support/format __ft_lib_is_single_line' \
  batslib_get_max_single_line_key_width 'bats-support/format __ft_lib_key_width' \
  batslib_print_kv_single 'bats-support/format __ft_lib_kv_single' \
  batslib_print_kv_multi 'bats-support/format __ft_lib_kv_multi' \
  batslib_print_kv_single_or_multi 'bats-support/format __ft_lib_kv_either' \
  batslib_prefix 'bats-support/format __ft_lib_prefix' \
  batslib_mark 'bats-support/format __ft_lib_mark' \
  batslib_decorate 'bats-support/format __ft_lib_decorate' \
  batslib_is_caller 'bats-support/caller __ft_lib_is_caller "${#FUNCNAME[@]}" "${FUNCNAME[@]}"'
builtin eval "$__ft_lib_code"

# shellcheck disable=SC1091 # The path is found at run time.
[[ -n ${BASH_SOURCE-} ]] || builtin source "$__ft_lib_root/bats-support/caller.zsh"
