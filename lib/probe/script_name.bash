# shellcheck shell=bash
# Before version 5.2, `$0` is still bash's own name while it reads BASH_ENV.

__ft_script_name=("$0")
if [[ -z ${BASH_EXECUTION_STRING+set} && -r /proc/self/cmdline ]] && ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 502)); then
  {
    IFS='' builtin read -r -d '' __ft_script_name
    while IFS='' builtin read -r -d '' __ft_script_name && [[ ${__ft_script_name[0]} == -* ]]; do ((1)); done
  } </proc/self/cmdline
fi
