# shellcheck shell=bash disable=SC2034,SC2154 # Results go to variables that the caller declares.
# The options that select calls, for answers and assertions alike.

# __ft_mock_parse_selector WORD...
# Reads one option of __ft_function into __ft_how and __ft_wanted, or into __ft_times, and sets
# __ft_taken to the number of words that it had.
__ft_mock_parse_selector() {
  __ft_taken=2
  case $1 in
  --times)
    case ${2-} in
    '' | 0?* | *[!0-9]*) __ft_lib_error "$__ft_function" "\`--times' requires a whole number: \`${2-}'" || return 1 ;;
    esac
    __ft_times=$2
    return 0
    ;;
  -- | --prefix | --glob | --regexp) ;;
  *) __ft_lib_error "$__ft_function" "Unexpected \`$1': the mock's arguments go after \`--'" || return 1 ;;
  esac
  [[ $__ft_how == any ]] ||
    __ft_lib_error "$__ft_function" "Only one of \`--prefix', \`--glob', \`--regexp' and \`--' can be given" || return 1
  if [[ $1 == -- ]]; then
    __ft_taken=$#
    shift
    __ft_how=arguments __ft_wanted=("$@")
    return 0
  fi
  [[ -n ${2-} ]] || __ft_lib_error "$__ft_function" "\`$1' requires a pattern that is not empty" || return 1
  [[ $1 != --regexp ]] || __ft_lib_lazy bats-assert/regex __ft_assert_is_regex "$2" ||
    __ft_lib_error "$__ft_function" "Invalid extended regular expression: \`$2'" || return 1
  __ft_how=${1#--} __ft_wanted=("$2")
}
