# shellcheck shell=bash disable=SC2034,SC2128,SC2154
# Under --coverage every bash takes part, and all write to one log.

__ft_takes_part=1 __ft_gave_way=''
[[ $__ft_script_name != "$__ft_own_files"/* ]] || __ft_claim_log() { ((1)); }
