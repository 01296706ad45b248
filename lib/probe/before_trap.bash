# shellcheck shell=bash disable=SC2034,SC2086,SC2128,SC2154,SC2178
# In an EXIT trap, a bare `exit` or `return` gives the status with which the trap began, and each
# DEBUG trap replaces that. So the probe leaves at once if the trap or any function has such an `exit`,
# or a function that the trap names has such a `return`.

# The subshells inherit the DEBUG trap, and must make no visits of their own.
__ft_is_limited=(1) __ft_has_trap=(1)
__ft_trap_text=("$(builtin trap -p EXIT)")
if [[ $__ft_trap_text ]] && (
  __ft_trap_text=${__ft_trap_text//[\';&|(){\}#]/ ; } IFS=$' \t\n'
  __ft_no_argument=$'[[:blank:]]*([0-9]*[<>]|[;&|)\n]|$)'
  builtin set -f
  [[ $__ft_trap_text$(builtin declare -f) =~ [[:space:]]exit$__ft_no_argument ]] ||
    [[ $__ft_trap_text$(builtin declare -f -- $__ft_trap_text) =~ [[:space:]]return$__ft_no_argument ]]
) 2>/dev/null; then
  builtin eval "$__ft_gave_way"
  builtin trap - DEBUG
fi
builtin unset __ft_is_limited __ft_trap_text
