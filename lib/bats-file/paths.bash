# shellcheck shell=bash disable=SC2034 # Results go to variables that the caller declares.
# How paths appear in messages and on command lines.

# __ft_file_fail TITLE PATH [KEY VALUE]...
__ft_file_fail() {
  local __ft_shown=
  __ft_file_show "$2"
  __ft_lib_fail "$1" inline 0 path "$__ft_shown" "${@:3}"
}

# __ft_file_show PATH
# Sets __ft_shown to PATH with BATSLIB_FILE_PATH_REM replaced by BATSLIB_FILE_PATH_ADD.
__ft_file_show() {
  local __ft_remove=${BATSLIB_FILE_PATH_REM-} __ft_add=${BATSLIB_FILE_PATH_ADD-}
  # zsh takes an anchor only from the source text, not from the pattern's value.
  case $__ft_remove in
  '') __ft_shown=$1 ;;
  '#'*) __ft_shown=${1/#${__ft_remove#?}/"$__ft_add"} ;;
  '%'*) __ft_shown=${1/%${__ft_remove#?}/"$__ft_add"} ;;
  *) __ft_shown=${1/$__ft_remove/"$__ft_add"} ;;
  esac
}

# __ft_file_as_operand PATH
# Sets __ft_operand to PATH in a form that no tool takes for an option. A lone - is left to mean
# standard input, unless there is a file of that name.
__ft_file_as_operand() {
  __ft_operand=$1
  [[ $1 != -* || ($1 == - && ! -e -) ]] || __ft_operand=./$1
}

# __ft_file_warn_unreadable FUNCTION PATH
__ft_file_warn_unreadable() { __ft_lib_lazy bats-support/misuse __ft_lib_warn_file "$@"; }
