# shellcheck shell=bash
# A unified diff of two values, with invisible characters escaped.

# shellcheck disable=SC1091,SC2154 # core.bash sets the root.
builtin source "$__ft_lib_root/bats-support/text.bash"

# __ft_assert_diff_if_long EXPECTED ACTUAL
# Follows a failure message, and so always fails. Long means 5 lines, or more than 120 characters.
__ft_assert_diff_if_long() {
  local __ft_value='' __ft_fifth_line=$'\n[^\n]*\n[^\n]*\n[^\n]*\n'
  [[ -n $1 && -n $2 ]] || return 1
  for __ft_value in "$1" "$2"; do
    if ((${#__ft_value} > 120)) || [[ $__ft_value =~ $__ft_fifth_line ]]; then
      __ft_assert_diff "$1" "$2" >&2
      break
    fi
  done
  return 1
}

# __ft_assert_diff EXPECTED ACTUAL
__ft_assert_diff() {
  local LC_ALL=C __ft_old_text=${1%$'\n'} __ft_new_text=${2%$'\n'}
  local -a __ft_rows __ft_old __ft_new __ft_changes
  __ft_lib_split "$__ft_old_text"
  __ft_old=("${__ft_rows[@]}")
  __ft_lib_split "$__ft_new_text"
  __ft_new=("${__ft_rows[@]}")
  # Mark a missing final newline by appending one to the last line, since no other line holds one.
  local __ft_old_last=$((${#__ft_old[@]} - 1)) __ft_new_last=$((${#__ft_new[@]} - 1))
  if [[ $1 == *$'\n' && $2 != *$'\n' ]]; then __ft_new[__ft_new_last]+=$'\n'; fi
  if [[ $2 == *$'\n' && $1 != *$'\n' ]]; then __ft_old[__ft_old_last]+=$'\n'; fi

  __ft_lib_lazy bats-assert/changes __ft_assert_find_changes
  builtin printf '%s\n' '-- diff --' '--- expected' '+++ actual'
  __ft_assert_print_hunks "${__ft_changes[@]}"
  builtin printf -- '--\n\n'
}

# __ft_assert_print_hunks [OLD_FROM OLD_TO NEW_FROM NEW_TO]...
__ft_assert_print_hunks() {
  local __ft_context=3 __ft_before=0 __ft_after=0 __ft_shown=0
  local -a __ft_hunk
  while (($#)); do
    __ft_before=$(($1 < __ft_context ? $1 : __ft_context))
    __ft_hunk=("$1" "$2" "$3" "$4")
    while (($# > 4)) && (($5 - $2 <= 2 * __ft_context)); do
      shift 4
      __ft_hunk+=("$1" "$2" "$3" "$4")
    done
    __ft_after=$((${#__ft_old[@]} - $2 < __ft_context ? ${#__ft_old[@]} - $2 : __ft_context))
    __ft_shown=$((__ft_hunk[0] - __ft_before))
    builtin printf '@@ -%d,%d +%d,%d @@\n' $((__ft_shown + 1)) $(($2 + __ft_after - __ft_shown)) \
      $((__ft_hunk[2] - __ft_before + 1)) $(($4 + __ft_after - __ft_hunk[2] + __ft_before))
    __ft_assert_print_changes "${__ft_hunk[@]}"
    __ft_assert_print_rows ' ' "$2" $(($2 + __ft_after))
    shift 4
  done
}

__ft_assert_print_changes() {
  while (($#)); do
    __ft_assert_print_rows ' ' "$__ft_shown" "$1"
    __ft_assert_print_rows - "$1" "$2"
    __ft_assert_print_rows + "$3" "$4"
    __ft_shown=$2
    shift 4
  done
}

# __ft_assert_print_rows SIGN FROM TO
__ft_assert_print_rows() {
  local __ft_at=$2 __ft_row=
  for (( ; __ft_at < $3; __ft_at++)); do
    if [[ $1 == + ]]; then __ft_row=${__ft_new[__ft_at]}; else __ft_row=${__ft_old[__ft_at]}; fi
    builtin printf %s "$1"
    __ft_assert_print_visibly "${__ft_row%$'\n'}"
    [[ $__ft_row != *$'\n' ]] || builtin printf '%s\n' '\ No newline at end of value'
  done
}

# Escapes invisible characters as $'...' would, so that they can be pasted into a test.
__ft_assert_print_visibly() {
  local __ft_rest=$1 __ft_plain='' __ft_blanks=
  local __ft_hidden=$'[\\[:cntrl:]]|\xc2[\xa0\xad]|\xe2\x80[\x8b-\x8f]|\xef\xbb\xbf'
  while [[ $__ft_rest == *' ' ]]; do __ft_rest=${__ft_rest% } __ft_blanks+='\x20'; done
  while [[ $__ft_rest =~ $__ft_hidden ]]; do
    __ft_plain=${__ft_rest%%"${BASH_REMATCH[0]}"*}
    __ft_rest=${__ft_rest:$((${#__ft_plain} + ${#BASH_REMATCH[0]}))}
    builtin printf %s "$__ft_plain"
    __ft_assert_print_escape "${BASH_REMATCH[0]}"
  done
  builtin printf '%s%s\n' "$__ft_rest" "$__ft_blanks"
}

__ft_assert_print_escape() {
  local __ft_at=0 __ft_code=
  case $1 in
  \\) builtin printf %s%s "$1" "$1" ;;
  $'\r') builtin printf %s '\r' ;;
  $'\t') builtin printf %s '\t' ;;
  $'\e') builtin printf %s '\e' ;;
  *)
    for (( ; __ft_at < ${#1}; __ft_at++)); do
      # Bash 3.2 gives a negative code for a byte above 127.
      builtin printf -v __ft_code %d "'${1:$__ft_at:1}"
      builtin printf '\\x%02x' $((__ft_code & 255))
    done
    ;;
  esac
}
