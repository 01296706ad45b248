# shellcheck shell=bash disable=SC2154 # It follows record.bash.
# What a stub does: it runs the command of the plan's line that matches this call.

__ft_stub_debug() {
  local __ft_target=${!__ft_debug}
  case $__ft_target in
  '') ;;
  *[!0-9]*) builtin printf 'bats-mock(%s): %s\n' "$__ft_name" "$1" >>"$__ft_target" ;;
  *) builtin printf 'bats-mock(%s): %s\n' "$__ft_name" "$1" >&"$__ft_target" ;;
  esac
}

# __ft_stub_split LINE
# Sets __ft_command, and __ft_pattern unless the line takes any arguments.
__ft_stub_split() {
  builtin unset __ft_pattern
  case $1 in
  ::*) __ft_command=${1#::} ;;
  ': '*) __ft_pattern='' __ft_command=${1#: } ;;
  *' : '*) __ft_pattern=${1%%' : '*} __ft_command=${1#*' : '} ;;
  *) __ft_command=$1 ;;
  esac
}

# Sets __ft_words to the pattern's words as a shell reads them, or split at blanks if no shell could.
__ft_stub_read_words() {
  local __ft_word=
  __ft_words=()
  builtin eval "for __ft_word in $__ft_pattern; do __ft_words+=(\"\$__ft_word\"); done" 2>/dev/null ||
    IFS=$' \t' builtin read -r -a __ft_words <<<"$__ft_pattern"
}

# __ft_stub_matches LINE [ARG...]
# As in the libraries that plans are written for, a missing argument counts as an empty one, and
# stub_repeated takes globs and further arguments.
__ft_stub_matches() {
  local __ft_word=
  __ft_stub_split "$1"
  shift
  [[ -n ${__ft_pattern+set} ]] || return 0
  __ft_stub_read_words
  __ft_stub_debug "planned $__ft_pattern"
  [[ -e $__ft_state/repeated ]] || (($# <= ${#__ft_words[@]})) || return 1
  for __ft_word in "${__ft_words[@]}"; do
    # shellcheck disable=SC2053 # The last is a pattern.
    [[ $1 == "$__ft_word" || $__ft_word == '*' || $__ft_word == '\*' || (-e $__ft_state/repeated && $1 == $__ft_word) ]] ||
      return 1
    shift
  done
  return 0
}

# Sets __ft_line, from 1. In a plan that is not repeated, call N can match only line N.
__ft_stub_find_line() {
  __ft_mock_read_args "$__ft_state/plan"
  for ((__ft_line = 1; __ft_line <= ${#__ft_args[@]}; __ft_line++)); do
    [[ $__ft_line == "$__ft_call" || -e $__ft_state/repeated ]] || continue
    ! __ft_stub_matches "${__ft_args[__ft_line - 1]}" "$@" || return 0
  done
  return 1
}

builtin set -f
__ft_mock_quote "$@"
__ft_stub_debug "got $__ft_name $__ft_quoted"
if ! __ft_stub_find_line "$@"; then
  __ft_stub_debug 'no line of the plan fits this call'
  builtin exit 1
fi
builtin printf '%s\n' "$__ft_line" >"$__ft_state/$__ft_call.line"
[[ ! -e $__ft_state/repeated ]] || builtin set +f
__ft_stub_debug "running $__ft_command"
(builtin eval "$__ft_command")
__ft_status=$?
__ft_stub_debug "command result was $__ft_status"
builtin exit "$__ft_status"
