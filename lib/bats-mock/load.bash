# shellcheck shell=bash disable=SC1091 # Paths are found at run time.
__ft_lib_root=${BASH_SOURCE[0]}
builtin source "${__ft_lib_root%/*}/../bats-support/core.bash"
builtin source "$__ft_lib_root/bats-mock/api.bash"
