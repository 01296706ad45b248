# shellcheck shell=bash

# Whether an extended regular expression compiles.
__ft_assert_is_regex() {
  if [[ -n ${BASH_SOURCE-} ]]; then
    # shellcheck disable=SC2319 # Status 2 means that it does not compile, which bash 5.3 also prints.
    [[ '' =~ $1 ]] 2>/dev/null || (($? == 1))
  else
    # zsh gives status 1 for both no match and a bad expression, so look for its error message.
    [[ -z $({ [[ '' =~ $1 ]] || :; } 2>&1) ]]
  fi
}
