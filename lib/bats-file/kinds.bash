# shellcheck shell=bash
# Whether a path exists, and as what.

# __ft_file_check_kind FUNCTION TEST_OPERATOR PATH
__ft_file_check_kind() {
  local __ft_kind='' __ft_verdict='does not exist'
  (($# == 3)) || __ft_lib_miscounted "$1" 1 "${@:3}" || return 1
  if builtin test "$2" "${3-}"; then
    [[ $1 == *_not_* ]] || return 0
    __ft_verdict='exists, but it was expected to be absent'
  else
    [[ $1 != *_not_* ]] || return 0
  fi
  case $2 in
  -e) __ft_kind='file or directory' ;;
  -f) __ft_kind='file' ;;
  -d) __ft_kind='directory' ;;
  -L) __ft_kind='symbolic link' ;;
  -b) __ft_kind='block special file' ;;
  -c) __ft_kind='character special file' ;;
  -S) __ft_kind='socket' ;;
  -p) __ft_kind='fifo' ;;
  esac
  __ft_lib_lazy bats-file/paths __ft_file_fail "$__ft_kind $__ft_verdict" "${3-}"
}
