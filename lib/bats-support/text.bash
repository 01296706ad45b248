# shellcheck shell=bash disable=SC2034 # Results go to variables that the caller declares.
# Reading and splitting text with builtins alone.

# Sets __ft_text to standard input as "$(cat)" would: without NULs and final newlines.
__ft_lib_read_trimmed() {
  local __ft_chunk=
  __ft_text=
  while IFS= builtin read -r -d '' __ft_chunk; do __ft_text+=$__ft_chunk; done
  __ft_text+=$__ft_chunk
  while [[ $__ft_text == *$'\n' ]]; do __ft_text=${__ft_text%?}; done
}

# Copies standard input to standard output, byte for byte.
__ft_lib_copy() {
  local __ft_chunk='' LC_ALL=C
  while IFS= builtin read -r -d '' __ft_chunk; do builtin printf '%s\0' "$__ft_chunk"; done
  builtin printf %s "$__ft_chunk"
}

# __ft_lib_split TEXT
# Sets the array __ft_rows to the pieces between newlines; there is always at least one.
__ft_lib_split() {
  # In a UTF-8 locale, read takes the newline after a broken character for part of it.
  local __ft_row='' LC_ALL=C
  __ft_rows=()
  while IFS= builtin read -r __ft_row; do __ft_rows+=("$__ft_row"); done <<<"$1"
}
