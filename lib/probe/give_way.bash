# shellcheck shell=bash disable=SC2016,SC2034,SC2064,SC2128,SC2154,SC2178
# Where measuring would change what a script does, the measuring gives way. In the runtime's own
# shells the probe is part of a trap that keeps out of traces, and that is there without it too.

__ft_must_go=('')
case $BASH_COMMAND in
# __ft_has_trap is `1new` until before_trap.bash has looked at the trap, and then `1`.
*trap*) __ft_has_trap=${__ft_is_removable:+1new} ;;
'set -T'* | 'set -'[a-zA-Z]*T* | 'set '*'-o functrace'*) __ft_added_functrace='' ;;
esac
case "$BASH_COMMAND " in
# It would be listed. A subshell lists its parent's traps only until it changes one of its own.
*'trap -p DEBUG'*) __ft_must_go=$__ft_is_removable ;;
'trap ' | 'trap -p ' | 'trap -p '[\>0-9]* | *'(trap -p)'* | *'(trap)'*)
  [[ $__ft_trapped_at != "$BASH_SUBSHELL" ]] || __ft_must_go=$__ft_is_removable
  ;;
'trap -p '*) ;;
'trap '*)
  __ft_trapped_at=$BASH_SUBSHELL
  # functrace would hand the script's own trap down to the functions that it calls.
  case $BASH_COMMAND in
  *RETURN* | *DEBUG* | *' return' | *' debug') [[ -z $__ft_added_functrace ]] || builtin set +T ;;
  # As before_trap.bash explains. The start of an ERR trap does not show, so the probe leaves now.
  *[$';&|\n']*return[$'\'";\n']*ERR*) __ft_must_go=$__ft_is_removable ;;
  *[$';&|\n']*exit[$'\'";\n']*ERR*) ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 503)) || __ft_must_go=$__ft_is_removable ;;
  esac
  ;;
'set -- '*) ;;
# Writing the log would kill or fail this shell, and under a limit its children too.
'ulimit '*'f '[!u]* | 'ulimit '*'n '?' ' | 'ulimit '*'n 1'?' ' | 'set -r '* | 'set -o restricted '*)
  builtin eval "$__ft_gave_way"
  builtin export __ft_is_limited=1
  ;;
# xtrace would print the probe, and so would verbose, from which there is no hiding.
'set '*'-o verbose '* | 'set -v'* | 'set -'[a-z]v* | 'set -'[a-z][a-z]v*) __ft_must_go=$__ft_is_removable ;;
'set '*[x$]*) [[ ${BATS_FT_PROBE-} ]] || builtin trap "{ $__ft_probe;} 2>/dev/null" DEBUG ;;
esac
# No redirection hides the probe from a trace that goes to a descriptor of its own.
if [[ ${BASH_XTRACEFD-} || $BASH_COMMAND == *BASH_XTRACEFD=* ]]; then
  builtin eval "$__ft_gave_way"
  [[ ${BATS_FT_PROBE-} || $-$BASH_COMMAND != *x* ]] || __ft_must_go=1
fi
if [[ $__ft_must_go ]]; then
  builtin eval "$__ft_gave_way"
  builtin trap - DEBUG
fi
