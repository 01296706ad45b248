# shellcheck shell=bash disable=SC1091,SC2154 # Paths are found at run time; funcsourcetrace is zsh's.
__ft_lib_root=${BASH_SOURCE[0]:-${funcsourcetrace[0]%:*}}
builtin source "${__ft_lib_root%/*}/../bats-support/core.bash"
builtin source "$__ft_lib_root/bats-mock/api.bash"
