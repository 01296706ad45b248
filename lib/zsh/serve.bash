# shellcheck shell=bash disable=SC1091,SC2034 # The part is inlined, and reads these variables.
# Keeps the lanes of a zsh file shell, whose child it is.

builtin source "$BATS_FT_LIB/runtime/core/orders.bash"
builtin source "$BATS_FT_LIB/runtime/core/lanes.bash"

BATS_FT_ROOT=$1 BATS_FT_LANE=$2
__ft_serve
