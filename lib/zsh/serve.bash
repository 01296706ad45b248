# shellcheck shell=bash disable=SC2034 # The included parts read these variables.
# Runs the lanes of a zsh file shell, as a child of that shell.

#@include runtime/core/records.bash
#@include runtime/core/orders.bash
#@include runtime/core/descriptors.bash
#@include runtime/core/lanes.bash

BATS_FT_JOB_ROOT=$1 BATS_FT_JOB_LANE=$2 BATS_FT_JOB_JOURNAL=$3 BATS_FT_HAD_DESCRIPTORS=''
__ft_require_descriptors
__ft_serve
