# shellcheck shell=bash disable=SC2154 # diff.bash declares the arrays.
# Myers' shortest edit script, from the lines in __ft_old to those in __ft_new.

# Sets __ft_changes to OLD_FROM OLD_TO NEW_FROM NEW_TO for each stretch that differs, in order.
__ft_assert_find_changes() {
  local __ft_old_end=${#__ft_old[@]} __ft_new_end=${#__ft_new[@]} __ft_start=0 __ft_edits=0 __ft_diagonal=0
  local -a __ft_furthest=()
  __ft_changes=()
  while ((__ft_start < __ft_old_end && __ft_start < __ft_new_end)) &&
    __ft_assert_same_rows "$__ft_start" "$__ft_start"; do
    __ft_start=$((__ft_start + 1))
  done
  while ((__ft_start < __ft_old_end && __ft_start < __ft_new_end)) &&
    __ft_assert_same_rows $((__ft_old_end - 1)) $((__ft_new_end - 1)); do
    __ft_old_end=$((__ft_old_end - 1)) __ft_new_end=$((__ft_new_end - 1))
  done
  if ((__ft_start < __ft_old_end && __ft_start < __ft_new_end)) && __ft_assert_search_edits; then
    __ft_assert_trace_edits
  else
    __ft_changes=("$__ft_start" "$__ft_old_end" "$__ft_start" "$__ft_new_end")
  fi
}

# Uses `test`, because nocasematch makes [[ ignore case.
__ft_assert_same_rows() { builtin test "x${__ft_old[$1]}" = "x${__ft_new[$2]}"; }

# Fills __ft_furthest, a triangle with a row for each number of edits: how far into __ft_old they get
# on each diagonal. The work grows with the square of the edits, so it gives up after 100.
__ft_assert_search_edits() {
  local __ft_x=0 __ft_y=0 __ft_inserted=0
  for ((__ft_edits = 0; __ft_edits <= 100; __ft_edits++)); do
    for ((__ft_diagonal = -__ft_edits; __ft_diagonal <= __ft_edits; __ft_diagonal += 2)); do
      __ft_assert_last_edit
      while ((__ft_x < __ft_old_end && __ft_y < __ft_new_end)) && __ft_assert_same_rows "$__ft_x" "$__ft_y"; do
        __ft_x=$((__ft_x + 1)) __ft_y=$((__ft_y + 1))
      done
      __ft_furthest+=("$__ft_x")
      ((__ft_x < __ft_old_end || __ft_y < __ft_new_end)) || return 0
    done
  done
  return 1
}

# Sets __ft_x and __ft_y to just after the best last edit for __ft_edits and __ft_diagonal, and
# __ft_inserted to whether that was an insertion or a deletion.
__ft_assert_last_edit() {
  local __ft_above=$(((__ft_edits * __ft_edits + __ft_diagonal) / 2))
  if ((__ft_edits == 0)); then
    __ft_x=$__ft_start
  elif ((__ft_diagonal == -__ft_edits)) ||
    { ((__ft_diagonal < __ft_edits)) && ((__ft_furthest[__ft_above - 1] < __ft_furthest[__ft_above])); }; then
    __ft_inserted=1 __ft_x=${__ft_furthest[__ft_above]}
  else
    __ft_inserted=0 __ft_x=$((__ft_furthest[__ft_above - 1] + 1))
  fi
  __ft_y=$((__ft_x - __ft_diagonal))
}

# Walks back from the end, joining edits that touch.
__ft_assert_trace_edits() {
  local __ft_x=0 __ft_y=0 __ft_inserted=0
  for (( ; __ft_edits > 0; __ft_edits--)); do
    __ft_assert_last_edit
    if ((${#__ft_changes[@]} == 0)); then
      __ft_changes=("$__ft_x" "$__ft_x" "$__ft_y" "$__ft_y")
    elif ((__ft_changes[0] != __ft_x)); then
      __ft_changes=("$__ft_x" "$__ft_x" "$__ft_y" "$__ft_y" "${__ft_changes[@]}")
    fi
    __ft_changes[0]=$((__ft_x - 1 + __ft_inserted))
    __ft_changes[2]=$((__ft_y - __ft_inserted))
    __ft_diagonal=$((__ft_diagonal + (__ft_inserted ? 1 : -1)))
  done
}
