# shellcheck shell=bash
# The failure messages of the embedded libraries. A final newline begins a line here, so that two
# values which differ only in that do not look the same.

# shellcheck disable=SC1091,SC2154 # core.bash sets the root.
builtin source "$__ft_lib_root/bats-support/text.bash"

# __ft_lib_print_failure TITLE LAYOUT WIDTH [KEY VALUE]...
# LAYOUT says what a value of several lines does: `inline` stays in its column, `each` becomes an
# indented block, `all` turns every value into one. A WIDTH of `fit` is that of the longest key
# in a column. In a block, the first line equal to $__ft_marked_line, if that is set, is marked.
__ft_lib_print_failure() {
  local __ft_title=$1 __ft_layout=$2 __ft_width=$3 __ft_blocks=
  shift 3
  __ft_lib_measure_pairs "$@"
  {
    builtin printf '\n-- %s --\n' "$__ft_title"
    while (($#)); do
      if [[ -n $__ft_blocks || ($__ft_layout == each && $2 == *$'\n'*) ]]; then
        __ft_lib_print_block "$1" "$2"
      else
        builtin printf '%-*s : %s\n' "$__ft_width" "$1" "$2"
      fi
      shift 2
    done
    builtin printf -- '--\n\n'
  } >&2
  return 1
}

__ft_lib_measure_pairs() {
  local __ft_longest=0
  while (($#)); do
    if [[ $2 != *$'\n'* || $__ft_layout == inline ]]; then
      ((${#1} <= __ft_longest)) || __ft_longest=${#1}
    elif [[ $__ft_layout == all ]]; then
      __ft_blocks=1
    fi
    shift 2
  done
  [[ $__ft_width != fit ]] || __ft_width=$__ft_longest
}

__ft_lib_print_block() {
  if [[ -z $2 ]]; then
    builtin printf '%s (0 lines):\n\n' "$1"
    return 0
  fi
  local __ft_row='' __ft_marker=${__ft_marked_line+'>'}
  local -a __ft_rows
  __ft_lib_split "$2"
  builtin printf '%s (%d lines):\n' "$1" "${#__ft_rows[@]}"
  for __ft_row in "${__ft_rows[@]}"; do
    if [[ -n $__ft_marker && $__ft_row == "$__ft_marked_line" ]]; then
      builtin printf '> %s\n' "$__ft_row"
      __ft_marker=
    else
      builtin printf '  %s\n' "$__ft_row"
    fi
  done
}

# __ft_lib_print_note TITLE TEXT
__ft_lib_print_note() {
  builtin printf '\n-- %s --\n%s\n--\n\n' "$1" "$2" >&2
  return 1
}

# __ft_lib_print_error FUNCTION TEXT
__ft_lib_print_error() { __ft_lib_print_note "ERROR: $1" "$2"; }
