# shellcheck shell=bash disable=SC2004,SC2016,SC2034,SC2154
# What the probe does for --coverage: it logs commands, for src/coverage/hits.ts.

# The last argument keeps `$_` as it was; `[[` leaves it alone.
__ft_probe='[[ ${__ft_seen[$LINENO${BASH_SOURCE-}$BASH_COMMAND]-} ]] || __ft_visit "$BASH_COMMAND" "$_"'

__ft_takes_part() { ((1)); }
__ft_started() { ((1)); }
__ft_gave_way() { ((1)); }

__ft_visit() {
  __ft_seen[${BASH_LINENO[0]}${BASH_SOURCE[1]-}$1]=1
  case $1 in
  'trap '*) __ft_before_trap_command "$1" ;;
  'set '*) __ft_keep_out_of_traces "$1" ;;
  esac
  [[ ${BASH_SOURCE[1]-} && ${BASH_SOURCE[1]} != "$__ft_own_files"/* ]] || builtin return 0
  # A relative name means what it meant at the file's first command, before any `cd`.
  [[ ${__ft_folders[${BASH_SOURCE[1]}]-} ]] || __ft_folders[${BASH_SOURCE[1]}]=${PWD-/}
  builtin printf '%s\037%s\037%s\037%.120s\0' "${BASH_LINENO[0]}" "${__ft_folders[${BASH_SOURCE[1]}]}" \
    "${BASH_SOURCE[1]}" "${1%%$'\n'*}" 2>/dev/null >>"$__ft_hits" || builtin return 0
}
