# shellcheck shell=bash disable=SC2004,SC2034,SC2128,SC2154,SC2178
# Back in a frame that has run a `source` of unknown words, `$_` has the file's name.

__ft_sourced=("${__ft_visiting[1]}" "$BASH_SUBSHELL ${#BASH_LINENO[@]} ${BASH_LINENO-}")
__ft_sourced[2]=${__ft_awaited[${__ft_sourced[1]}]-}
if [[ $__ft_sourced && ${__ft_sourced[2]} ]]; then
  __ft_awaited[${__ft_sourced[1]}]=''
  __ft_log_entry=(opened "${__ft_sourced[2]%%$'\037'*}" "$__ft_sourced" 1 '' "${__ft_sourced[2]#*$'\037'}")
  [[ $__ft_sourced != /* && ${__ft_folders[$__ft_sourced]:=${__ft_log_entry[1]}} != "${__ft_log_entry[1]}" ]] || builtin eval "$__ft_log"
fi
__ft_log_entry=() __ft_sourced=('')
