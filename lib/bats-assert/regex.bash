# shellcheck shell=bash

# Whether an extended regular expression compiles.
__ft_assert_is_regex() {
  if [[ -n ${BASH_SOURCE-} ]]; then
    # shellcheck disable=SC2319 # Status 2 means that it does not compile, which bash 5.3 also says aloud.
    [[ '' =~ $1 ]] 2>/dev/null || (($? == 1))
  else
    # zsh gives status 1 both for no match and for a bad expression; only its complaint tells them apart.
    [[ -z $({ [[ '' =~ $1 ]] || :; } 2>&1) ]]
  fi
}
