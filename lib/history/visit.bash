# shellcheck shell=bash disable=SC2004,SC2016,SC2034,SC2154
# A visit for --changed. start.bash lists what it logs.

[[ -z $__ft_is_awaiting ]] || builtin eval "$__ft_after_source"
[[ $BASH_COMMAND != '. '* && $BASH_COMMAND != 'source '* ]] || builtin eval "$__ft_before_source"
if [[ ${BASH_SOURCE-} == "$__ft_own_files"/* && ${BASH_SOURCE[0]} != "$__ft_test_copy" ]]; then
  case ${FUNCNAME-}:$BASH_COMMAND in
  __ft_finish:* | __ft_serve:*) __ft_log_entry=(end) && builtin eval "$__ft_log" && __ft_mark_owner - ;;
  *' -f '*' > /dev/null'*) ;;
  *'declare -f' | *'declare -f '* | *'typeset -f '*) __ft_log_entry=(shown) && builtin eval "$__ft_log" ;;
  esac
else
  builtin eval "$__ft_log_command"
fi
