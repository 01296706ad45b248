# shellcheck shell=bash
# The formatting functions behind batslib_*.

# shellcheck disable=SC1091,SC2154 # core.bash sets the root.
builtin source "$__ft_lib_root/bats-support/text.bash"

__ft_lib_count_lines() {
  local -a __ft_rows=()
  [[ $# != 0 || $- != *u* ]] || __ft_lib_miscounted batslib_count_lines 1 || return 1
  [[ -z ${1-} ]] || __ft_lib_split "${1%$'\n'}"
  builtin printf '%d\n' "${#__ft_rows[@]}"
}

__ft_lib_is_single_line() {
  while (($#)); do
    [[ $1 != *$'\n'?* ]] || return 1
    shift
  done
}

__ft_lib_key_width() {
  local __ft_width=-1
  while (($# > 1)); do
    if __ft_lib_is_single_line "$2" && ((${#1} > __ft_width)); then __ft_width=${#1}; fi
    shift 2
  done
  builtin printf '%d\n' "$__ft_width"
}

__ft_lib_kv_single() {
  local __ft_width=${1:-0}
  while (($# > 1)); do
    builtin printf '%-*s : %s\n' "$__ft_width" "$2" "${3-}"
    shift 2
  done
}

__ft_lib_kv_multi() {
  local -a __ft_rows
  while (($#)); do
    __ft_rows=()
    [[ -z ${2-} ]] || __ft_lib_split "${2%$'\n'}"
    builtin printf '%s (%d lines):\n%s\n' "$1" "${#__ft_rows[@]}" "${2-}"
    shift $(($# > 1 ? 2 : 1))
  done
}

__ft_lib_kv_either() {
  local __ft_at=0 __ft_argument='' __ft_long=
  local -a __ft_rows
  for __ft_argument in "${@:2}"; do
    ((__ft_at++ % 2 == 0)) || __ft_lib_is_single_line "$__ft_argument" || __ft_long=1
  done
  if [[ -z $__ft_long ]]; then
    __ft_lib_kv_single "$@"
    return 0
  fi
  while (($# > 1)); do
    if [[ -n ${3-} ]]; then
      __ft_lib_split "${3%$'\n'}"
      builtin printf '%s (%d lines):\n' "$2" "${#__ft_rows[@]}"
      builtin printf '  %s\n' "${__ft_rows[@]}"
    else
      builtin printf '%s (0 lines):\n\n' "$2"
    fi
    shift 2
  done
}

__ft_lib_prefix() {
  local __ft_row='' LC_ALL=C
  while IFS= builtin read -r __ft_row || [[ -n $__ft_row ]]; do
    builtin printf '%s%s\n' "${1:-  }" "$__ft_row"
  done
}

__ft_lib_mark() {
  local __ft_mark=${1-} __ft_marked='' __ft_row='' __ft_at=0
  builtin printf -v __ft_marked ' %s ' '' "${@:2}"
  while IFS= builtin read -r __ft_row || [[ -n $__ft_row ]]; do
    [[ $__ft_marked != *" $__ft_at "* ]] || __ft_row=$__ft_mark${__ft_row:${#__ft_mark}}
    builtin printf '%s\n' "$__ft_row"
    __ft_at=$((__ft_at + 1))
  done
}

__ft_lib_decorate() {
  [[ $# != 0 || $- != *u* ]] || __ft_lib_miscounted batslib_decorate 1 || return 1
  builtin printf '\n-- %s --\n' "${1-}"
  __ft_lib_copy
  builtin printf -- '--\n\n'
}
