# shellcheck shell=bash disable=SC1090,SC1091 # Paths are found at run time.
# What the four libraries share at load time. It defines no public name, so it can sit beside a
# project's own bats-support. On entry, __ft_lib_root is the path of the library's load.bash.

[[ $__ft_lib_root == /* ]] || __ft_lib_root=$PWD/$__ft_lib_root
__ft_lib_root=${__ft_lib_root%/*}/..
__ft_lib_search_path=${PATH-}

# __ft_lib_lazy FILE FUNCTION [ARG...]
# Every test loads the libraries afresh, so code that few tests need is parsed on first use.
__ft_lib_lazy() {
  # With another IFS, numbers would be split, and bash 3.2 would join "${@:2}" into one word.
  local IFS=$' \t\n'
  builtin typeset -f "$2" >/dev/null || builtin source "$__ft_lib_root/$1.bash" || return 1
  shift
  "$@"
}

__ft_lib_fail() { __ft_lib_lazy bats-support/report __ft_lib_print_failure "$@"; }
__ft_lib_error() { __ft_lib_lazy bats-support/report __ft_lib_print_error "$@"; }
__ft_lib_ignored() { __ft_lib_lazy bats-support/misuse __ft_lib_doubt_arguments "$@"; }
__ft_lib_tool() { __ft_lib_lazy bats-support/system __ft_lib_run_tool "$@"; }
