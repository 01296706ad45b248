# shellcheck shell=bash disable=SC2016,SC2034,SC2064,SC2154
# Under --coverage this is BASH_ENV, so every bash reads it. A DEBUG trap logs each command of the
# project the first time that a process reaches it. Where measuring would change what a script
# does, the measuring gives way.
#
# The names lack the BATS_ prefix, since some tests unset all of those.

# The last argument keeps `$_` as it was; `[[` leaves it alone.
__ft_probe='[[ ${__ft_seen[$LINENO${BASH_SOURCE-}$BASH_COMMAND]-} ]] || __ft_cover "$BASH_COMMAND" "$_"'

__ft_cover() {
  __ft_seen[${BASH_LINENO[0]}${BASH_SOURCE[1]-}$1]=1
  case $1 in
  trap*RETURN* | trap*DEBUG*)
    # functrace would hand the script's own trap down to the functions that it calls.
    [[ -z $__ft_added_functrace ]] || builtin set +T
    ;;
  'set '*) __ft_keep_out_of_traces "$1" ;;
  esac
  [[ ${BASH_SOURCE[1]-} && ${BASH_SOURCE[1]} != "$__ft_own_files"/* ]] || builtin return 0
  # A relative name means what it meant at the file's first command, before any `cd`.
  [[ ${__ft_folders[${BASH_SOURCE[1]}]-} ]] || __ft_folders[${BASH_SOURCE[1]}]=${PWD-/}
  builtin printf '%s\037%s\037%s\037%.120s\0' "${BASH_LINENO[0]}" "${__ft_folders[${BASH_SOURCE[1]}]}" \
    "${BASH_SOURCE[1]}" "${1%%$'\n'*}" 2>/dev/null >>"$__ft_hits" || builtin return 0
}

# xtrace would print the probe, and so would verbose, from which there is no hiding.
__ft_keep_out_of_traces() {
  case "$1 " in
  'set -- '*) ;;
  *' verbose '* | 'set -v'* | 'set -'[a-z]v*) __ft_set_probe v ;;
  *x* | *'$'*) __ft_set_probe x ;;
  esac
}

# The runtime calls this itself, where the user's code begins.
__ft_start_coverage() {
  [[ $- == *T* ]] || __ft_added_functrace=1
  builtin set -T
  __ft_set_probe "$-"
}

# In the runtime's own shells, the probe is one part of the DEBUG trap.
__ft_set_probe() { # OPTIONS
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

if ((BASH_VERSINFO[0] >= 4)); then
  builtin declare -A __ft_seen __ft_folders
  __ft_added_functrace=''
  if [[ $0 == "$__ft_own_files"/* ]]; then BATS_FT_COVERAGE=1; else __ft_start_coverage; fi
fi
