# shellcheck shell=bash disable=SC2034,SC2154 # Results go to variables that the caller declares.
# Reading and matching calls. Every mock has a copy of this file, so it calls nothing outside it.

# Sets __ft_calls. The records are numbered without gaps, so their end can be found by bisection.
__ft_mock_count_calls() {
  local __ft_step=1
  __ft_calls=0
  while [[ -e $__ft_state/$__ft_step.args ]]; do __ft_step=$((__ft_step * 2)); done
  for (( ; __ft_step > 0; __ft_step /= 2)); do
    [[ ! -e $__ft_state/$((__ft_calls + __ft_step)).args ]] || __ft_calls=$((__ft_calls + __ft_step))
  done
}

# __ft_mock_read_args FILE
# Sets the array __ft_args.
__ft_mock_read_args() {
  local __ft_argument='' LC_ALL=C
  __ft_args=()
  while IFS= builtin read -r -d '' __ft_argument; do __ft_args+=("$__ft_argument"); done <"$1"
}

# Sets __ft_quoted to one line that differs for any two lists of arguments.
__ft_mock_quote() {
  __ft_quoted='(no arguments) '
  (($# == 0)) || builtin printf -v __ft_quoted '%q ' "$@"
  __ft_quoted=${__ft_quoted% }
}

# __ft_mock_matches [ARG...]
# Whether a call is among those that __ft_how and the array __ft_wanted select.
__ft_mock_matches() {
  local IFS=' ' __ft_word=
  # shellcheck disable=SC2053 # It is a pattern.
  case $__ft_how in
  any) return 0 ;;
  glob) [[ "$*" == ${__ft_wanted[0]} ]] ;;
  regexp) [[ "$*" =~ ${__ft_wanted[0]} ]] ;;
  prefix) [[ "$* " == "${__ft_wanted[0]} "* ]] ;;
  arguments)
    (($# == ${#__ft_wanted[@]})) || return 1
    for __ft_word in ${__ft_wanted[@]+"${__ft_wanted[@]}"}; do
      # Use `test`, because nocasematch makes [[ ignore case.
      builtin test "x$1" = "x$__ft_word" || return 1
      shift
    done
    ;;
  esac
}

# Sets __ft_quoted to what __ft_how and __ft_wanted select, as a message shows it.
__ft_mock_show_wanted() {
  if [[ $__ft_how == arguments ]]; then
    __ft_mock_quote ${__ft_wanted[@]+"${__ft_wanted[@]}"}
  else
    __ft_quoted=${__ft_wanted[0]-}
  fi
}
