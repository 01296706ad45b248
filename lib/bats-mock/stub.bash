# shellcheck shell=bash disable=SC1091,SC2154 # Paths are found at run time; funcsourcetrace is zsh's.
# The loader of the other bats-mock, whose suites count on its folder being on PATH from the start.
__ft_lib_root=${BASH_SOURCE[0]:-${funcsourcetrace[0]%:*}}
builtin source "${__ft_lib_root%/*}/load.bash"
PATH=$BATS_MOCK_BINDIR${PATH:+:$PATH}
