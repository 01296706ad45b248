# shellcheck shell=bash disable=SC2016,SC2034,SC2064,SC2154
# Under --coverage and --changed this ends BASH_ENV, so every bash reads it. A DEBUG trap calls
# __ft_visit, of lines.bash or reach.bash, for each command that a process has not reached before.
# Where measuring would change what a script does, the measuring gives way.
#
# The names lack the BATS_ prefix, since some tests unset all of those.

__ft_before_trap_command() { # COMMAND
  # functrace would hand the script's own trap down to the functions that it calls.
  [[ $1 != trap*RETURN* && $1 != trap*DEBUG* || -z $__ft_added_functrace ]] || builtin set +T
}

# xtrace would print the probe, and so would verbose, from which there is no hiding.
__ft_keep_out_of_traces() {
  case "$1 " in
  'set -- '*) ;;
  *'-o verbose '* | 'set -v'* | 'set -'[a-z]v* | 'set -'[a-z][a-z]v*) __ft_set_probe v ;;
  *x* | *'$'*) __ft_set_probe x ;;
  esac
}

# The runtime calls this itself, where the user's code begins.
__ft_start_coverage() {
  [[ $- == *T* ]] || __ft_added_functrace=1
  builtin set -T
  __ft_started
  __ft_set_probe "$-"
}

# In the runtime's own shells, the probe is one part of the DEBUG trap.
__ft_set_probe() { # OPTIONS
  [[ $1 != *v* ]] || __ft_gave_way
  if [[ ${BATS_FT_COVERAGE-} ]]; then
    BATS_FT_PROBE_DEBUG="$__ft_probe;"
    [[ $1 != *v* ]] || BATS_FT_PROBE_DEBUG=''
    __ft_set_debug_trap "$1"
    builtin return 0
  fi
  case $1 in
  *v*) builtin trap - DEBUG ;;
  *x*) builtin trap "{ $__ft_probe; } 2>/dev/null" DEBUG ;;
  *) builtin trap "$__ft_probe" DEBUG ;;
  esac
}

if ((BASH_VERSINFO[0] >= 4)) && __ft_takes_part; then
  builtin declare -A __ft_seen __ft_folders __ft_awaited
  __ft_added_functrace=''
  if [[ $0 == "$__ft_own_files"/* ]]; then BATS_FT_COVERAGE=1; else __ft_start_coverage; fi
fi
