# shellcheck shell=bash disable=SC1090,SC2016,SC2034,SC2154 # Paths are found at run time; funcsourcetrace is zsh's.
# What the four libraries share at load time. It defines no public name, so it can sit beside a
# project's own bats-support.

__ft_lib_root=${BASH_SOURCE[0]:-${funcsourcetrace[0]%:*}}
[[ $__ft_lib_root == /* ]] || __ft_lib_root=$PWD/$__ft_lib_root
__ft_lib_root=${__ft_lib_root%/*}/..
__ft_lib_search_path=${__ft_lib_search_path-${PATH-}}

# A child shell can inherit a public function alone, so each begins with this code, which brings the
# rest. The mark is an array, since no array is ever inherited.
__ft_lib_here=(1)
if [[ -n ${BASH_SOURCE-} ]]; then
  builtin printf -v __ft_lib_wake 'builtin source %q' "$__ft_lib_root/bats-support/core.bash"
else
  __ft_lib_wake='builtin emulate ksh -o bash_rematch -c "builtin source \$__ft_lib_root/bats-support/core.bash"'
fi
__ft_lib_wake='[[ -n ${__ft_lib_here-} ]] || '$__ft_lib_wake

# __ft_lib_spell [NAME 'FILE FUNCTION [ARG...]']...
# Sets __ft_lib_code to definitions of public functions, each of which hands on to __ft_lib_lazy.
__ft_lib_spell() {
  local __ft_wake=${__ft_lib_wake//\\/\\\\}
  builtin printf -v __ft_lib_code "%s() { ${__ft_wake//\%/%%}; __ft_lib_lazy %s \"\$@\"; }; " "$@"
  # Under `set -a`, every program would be handed this text.
  __ft_lib_code+='__ft_lib_code='
}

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
__ft_lib_miscounted() { __ft_lib_lazy bats-support/misuse __ft_lib_doubt_count "$@"; }
__ft_lib_tool() { __ft_lib_lazy bats-support/system __ft_lib_run_tool "$@"; }
