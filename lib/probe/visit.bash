# shellcheck shell=bash disable=SC2004,SC2016,SC2034,SC2064,SC2154
# How each visit begins. It is evaluated in the script's own frame, and no command of it may fail.

__ft_visit_key=$__ft_visiting${-//[!T]}${FUNCNAME-}${BASH_SOURCE-}${#BASH_COMMAND}${BASH_COMMAND::2}
__ft_visited[$__ft_visit_key]=1
# The first command of a trap is on line 1. Before bash 5.1 that is too late, so the trap is looked
# at once it has been set.
case ${__ft_has_trap-}:$__ft_visiting:$BASH_VERSION in
1*:[01]:* | 1new:*:4.* | 1new:*:5.0.*) builtin eval "$__ft_before_trap" ;;
esac
case $BASH_COMMAND${BASH_XTRACEFD+BASH_XTRACEFD} in
*trap* | 'set '* | 'ulimit '* | *BASH_XTRACEFD*) builtin eval "$__ft_give_way" ;;
esac
