# shellcheck shell=bash disable=SC1090,SC2034,SC2154 # Paths are found at run time; funcsourcetrace is zsh's.
# What the four libraries share at load time. It defines no public name, so it can sit beside a
# project's own bats-support.

__ft_lib_root=${BASH_SOURCE[0]:-${funcsourcetrace[0]%:*}}
[[ $__ft_lib_root == /* ]] || __ft_lib_root=$PWD/$__ft_lib_root
__ft_lib_root=${__ft_lib_root%/*}/..
# A shell that inherits a library under `set -a` inherits this too.
[[ -z ${__ft_lib_init-} && -n ${__ft_lib_search_path-} ]] || __ft_lib_search_path=${PATH-}

# A child shell may inherit a public function and nothing else. So each begins by running this
# variable: `:` here, and `. core.bash` where it is unset. It is an array, so it is never exported.
__ft_lib_init=(:)

# __ft_lib_lazy FILE FUNCTION [ARG...]
# Every test loads the libraries afresh, so code that few tests need is parsed when it is called. The
# outermost call then unsets what was loaded, so that a test's list of functions stays as it was.
__ft_lib_lazy() {
  # With another IFS, numbers would be split, and bash 3.2 would join "${@:2}" into one word.
  local IFS=$' \t\n' __ft_lib_outer=${__ft_lib_loaded+set}
  [[ -n $__ft_lib_outer ]] || { local -a __ft_lib_loaded && __ft_lib_loaded=(__ft_lib_loaded); }
  builtin typeset -f "$2" >/dev/null || builtin source "$__ft_lib_root/$1.bash" || return 1
  shift
  "$@"
  builtin set -- "$?"
  [[ -n $__ft_lib_outer ]] || builtin unset -f "${__ft_lib_loaded[@]}" 2>/dev/null || ((1))
  # Return explicitly: zsh's errexit ignores a function that ends on `{ }` or has `!` in its last
  # list.
  return "$1"
}

__ft_lib_fail() { __ft_lib_lazy bats-support/report __ft_lib_print_failure "$@"; }
__ft_lib_error() { __ft_lib_lazy bats-support/report __ft_lib_print_error "$@"; }
__ft_lib_ignored() { __ft_lib_lazy bats-support/misuse __ft_lib_warn_arguments "$@"; }
__ft_lib_miscounted() { __ft_lib_lazy bats-support/misuse __ft_lib_warn_count "$@"; }
__ft_lib_tool() { __ft_lib_lazy bats-support/system __ft_lib_run_tool "$@"; }
