# bash 3.2 tells an ERR trap no line, but it does know the line of a call. So for each depth of the
# stack, a RETURN trap keeps the call that returned last: the failure is that call, or comes after it.
# A DEBUG trap would be exact, but there it also overwrites PIPESTATUS.

__ft_follow_calls() {
  BATS_FT_CALLS=('')
  builtin trap '{
    BATS_FT_CALLS[${#BASH_LINENO[@]}]="${#BASH_LINENO[@]} ${BASH_LINENO[0]-} ${FUNCNAME[1]-} $BASH_COMMAND"
  } 2>/dev/null' RETURN
}
