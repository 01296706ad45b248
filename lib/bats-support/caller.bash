# shellcheck shell=bash

# __ft_lib_is_caller DEPTH FRAME... [-i|--indirect] [--] FUNCTION
# The first two frames are batslib_is_caller and the function that asks.
__ft_lib_is_caller() {
  local __ft_depth=$1 __ft_last=2 __ft_at=2
  local -a __ft_frames
  __ft_frames=("${@:2:$__ft_depth}")
  shift $((__ft_depth + 1))
  while [[ ${1-} == -i || ${1-} == --indirect ]]; do
    __ft_last=$__ft_depth
    shift
  done
  [[ ${1-} != -- ]] || shift
  [[ $# != 0 || $- != *u* ]] || __ft_lib_miscounted batslib_is_caller 1 || return 1
  for (( ; __ft_at <= __ft_last && __ft_at < __ft_depth; __ft_at++)); do
    [[ ${__ft_frames[__ft_at]} != "${1-}" ]] || return 0
  done
  return 1
}
