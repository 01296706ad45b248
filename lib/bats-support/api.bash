# shellcheck shell=bash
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

batslib_count_lines() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-support/format __ft_lib_count_lines "$@"; }
batslib_is_single_line() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-support/format __ft_lib_is_single_line "$@"; }
batslib_get_max_single_line_key_width() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-support/format __ft_lib_key_width "$@"; }
batslib_print_kv_single() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-support/format __ft_lib_kv_single "$@"; }
batslib_print_kv_multi() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-support/format __ft_lib_kv_multi "$@"; }
batslib_print_kv_single_or_multi() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-support/format __ft_lib_kv_either "$@"; }
batslib_prefix() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-support/format __ft_lib_prefix "$@"; }
batslib_mark() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-support/format __ft_lib_mark "$@"; }
batslib_decorate() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-support/format __ft_lib_decorate "$@"; }
batslib_is_caller() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-support/caller __ft_lib_is_caller "${#FUNCNAME[@]}" "${FUNCNAME[@]}" "$@"; }

# shellcheck disable=SC1091,SC2154 # core.bash sets the root.
[[ -n ${BASH_SOURCE-} ]] || builtin source "$__ft_lib_root/bats-support/caller.zsh"
