# shellcheck shell=bash disable=SC2016,SC2034,SC2128,SC2064,SC2154
# Under --coverage and --changed this ends BASH_ENV, so every bash reads it. A DEBUG trap evaluates
# __ft_visit for each command that a process has not reached before.
#
# A script must find no function, and no command's text, that is not its own. So the probe's code is
# text in variables (src/shell/probe.ts), and a command is known by its place and length. The
# state is in arrays, which `set -a` does not export, and lacks the BATS_ prefix, which tests unset.

__ft_probe='[[ ${__ft_visited[$LINENO${-//[!T]}${FUNCNAME-}${BASH_SOURCE-}${#BASH_COMMAND}${BASH_COMMAND::2}]-} ]]||'
__ft_probe+='[[ ${__ft_is_limited-} ]]||{ __ft_visiting=("$LINENO" "$_");builtin eval "$__ft_visit";builtin : "${__ft_visiting[1]}";}'

if ((BASH_VERSINFO[0] >= 4)) && [[ $__ft_takes_part ]]; then
  builtin declare -A __ft_visited __ft_folders __ft_awaited
  __ft_awaited=() __ft_folders+=()
  __ft_visiting=('') __ft_visit_key=('') __ft_added_functrace=('') __ft_trapped_at=(0) __ft_must_go=('')
  __ft_has_trap=('') __ft_is_removable=('')
  if [[ $__ft_script_name == "$__ft_own_files"/* ]]; then
    BATS_FT_PROBE=$__ft_probe

    # The runtime calls this where the user's code begins.
    __ft_start_probe() {
      builtin set -T
      __ft_claim_log
      __ft_trap_debug "{ $BATS_FT_PROBE;}"
    }

    # `run` has switched off functrace, and so the DEBUG trap. A subshell that set one would no longer
    # list the traps of its parent, so it is set before the fork. `trap` itself has nothing to measure.
    __ft_with_probe() { # __ft_run ARG...
      local __ft_added_functrace=(1) __ft_is_removable=(1) __ft_has_trap=('')
      for BATS_FT_X; do [[ $BATS_FT_X == __ft_run || $BATS_FT_X == [-!]* ]] || break; done
      [[ $BATS_FT_X == trap ]] || { builtin set -T && __ft_trap_debug "{ $BATS_FT_PROBE;}"; }
      "$@"
      builtin trap - DEBUG
      builtin set +T
    }
  else
    __ft_is_removable=(1)
    [[ $- == *T* ]] || __ft_added_functrace=(1)
    builtin set -T
    if [[ $- == *v* || $- == *x* && ${BASH_XTRACEFD-} ]]; then
      builtin eval "$__ft_gave_way"
    elif [[ $- == *x* ]]; then
      builtin trap "{ $__ft_probe;} 2>/dev/null" DEBUG
    else
      builtin trap "$__ft_probe" DEBUG
    fi
  fi
fi
