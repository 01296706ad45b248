# shellcheck shell=bash disable=SC2004,SC2016,SC2034,SC2064,SC2154
# How each visit begins. It is evaluated in the script's own frame, and no command of it may fail.

__ft_visit_key=$__ft_visiting${-//[!T]}${FUNCNAME-}${BASH_SOURCE-}${#BASH_COMMAND}${BASH_COMMAND::2}
__ft_visited[$__ft_visit_key]=1
case $BASH_COMMAND${BASH_XTRACEFD+BASH_XTRACEFD} in
*trap* | 'set '* | 'ulimit '* | *BASH_XTRACEFD*) builtin eval "$__ft_give_way" ;;
esac
# The first command of a trap is on line 1.
[[ $__ft_visiting != [01] || -z ${__ft_has_trap-} ]] || builtin eval "$__ft_before_trap"
