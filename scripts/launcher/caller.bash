# shellcheck shell=bash disable=SC2034
# Notes what the tests must inherit from the caller, and Deno would lose.

# Notes the caller's soft limits for the tests: Deno raises the one on open files, and V8 dies
# unless it can reserve 32 GB of addresses. In the usual case Linux needs no fork for this.
_ft_lift_limits() {
  local limits='' IFS=$' \t\n'
  { builtin read -rd '' limits </proc/self/limits; } 2>/dev/null
  if [[ $limits == *'data size             unlimited'*'address space         unlimited'* ]]; then
    limits=${limits#*open files            }
    FREETAIL_LAUNCH_LIMITS=n=${limits%% *}
    return
  fi
  # shellcheck disable=SC2046
  set -- $(for limits in Sn Sv Hv Sd Hd; do builtin ulimit "-$limits"; done)
  FREETAIL_LAUNCH_LIMITS=n=$1
  [[ $OSTYPE == darwin* ]] && return
  _ft_lift_limit v "$2" "$3" 35000000 52000000
  _ft_lift_limit d "$4" "$5" 700000 700000
}

# Arguments: the letter, then in kB the soft limit, the hard limit, the least with which V8 may start,
# and what it needs to be sure of an aligned range.
_ft_lift_limit() {
  [[ $2 != unlimited ]] || return 0
  if [[ $3 != unlimited ]] && (($3 < $4)); then
    builtin printf '%s\n' >&2 \
      "Error: freetail cannot start under a hard \`ulimit -$1\` of $3; it needs $5 or more." \
      "Its JavaScript engine reserves that many kB, and uses few of them." \
      "A soft limit (\`ulimit -S$1 $3\`) applies to the tests alone."
    exit 1
  fi
  builtin ulimit "-S$1" "$3"
  FREETAIL_LAUNCH_LIMITS+=" $1=$2"
}

# A signal that was ignored when the shell started cannot be trapped. Bash 3.2 shows it no other way.
_ft_note_sigpipe() {
  FREETAIL_LAUNCH_IGNORES_PIPE=yes
  builtin trap FREETAIL_LAUNCH_IGNORES_PIPE= PIPE
  builtin kill -s PIPE $$
  builtin trap - PIPE
}
