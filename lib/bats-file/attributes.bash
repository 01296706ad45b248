# shellcheck shell=bash
# The mode, owner and size of a file.

# shellcheck disable=SC1091,SC2154 # core.bash sets the root.
builtin source "$__ft_lib_root/bats-file/paths.bash"

# __ft_file_check_flag FUNCTION set|unset TEST_OPERATOR PATH
__ft_file_check_flag() {
  local __ft_path=${4-} __ft_state=unset __ft_title=
  (($# == 4)) || __ft_lib_miscounted "$1" 1 "${@:4}" || return 1
  if builtin test "$3" "$__ft_path"; then __ft_state='set'; fi
  if [[ $__ft_state == "$2" ]]; then
    [[ -e $__ft_path ]] || __ft_file_warn_unreadable "$1" "$__ft_path" || return 1
    return 0
  fi
  case $2$3 in
  set-x) __ft_title='file is not executable' ;;
  unset-x) __ft_title='file is executable, but it was expected to be not executable' ;;
  set-u) __ft_title='set-user-ID is not set' ;;
  unset-u) __ft_title='user id is set, but it was expected not to be' ;;
  set-g) __ft_title='set-group-ID is not set' ;;
  unset-g) __ft_title='group id is set, but it was expected not to be' ;;
  set-k) __ft_title='stickybit is not set' ;;
  unset-k) __ft_title='stickybit is set, but it was expected not to be' ;;
  set-s) __ft_title='file is 0 byte, but it was expected not to be' ;;
  unset-s) __ft_title='file is greater than 0 byte' ;;
  esac
  __ft_file_fail "$__ft_title" "$__ft_path"
}

# __ft_file_check_owner FUNCTION USER PATH
__ft_file_check_owner() {
  local __ft_user=${2-} __ft_path=${3-} __ft_field=
  (($# == 3)) || __ft_lib_miscounted "$1" 2 "${@:2}" || return 1
  __ft_file_stat "$1" "$__ft_path" %U %Su || return 1
  if [[ -n $__ft_field && $__ft_field == "$__ft_user" ]]; then
    [[ $1 != *_not_* ]] ||
      __ft_file_fail "user $__ft_user is the owner of the file, but it was expected not to be" "$__ft_path"
  else
    [[ $1 == *_not_* ]] || __ft_file_fail "user $__ft_user is not the owner of the file" "$__ft_path"
  fi
}

# __ft_file_check_permission FUNCTION OCTAL_MODE PATH
__ft_file_check_permission() {
  local __ft_mode=${2-} __ft_path=${3-} __ft_field=
  (($# == 3)) || __ft_lib_miscounted "$1" 2 "${@:2}" || return 1
  __ft_file_stat "$1" "$__ft_path" %a %Mp%Lp || return 1
  if [[ -z $__ft_mode || $__ft_mode == *[!0-7]* ]]; then
    [[ $1 != *_not_* ]] || __ft_lib_lazy bats-support/misuse __ft_lib_warn_value "$1" "$__ft_mode" 'an octal mode' || return 1
  elif [[ -n $__ft_field ]] && ((8#$__ft_field == 8#$__ft_mode)); then
    [[ $1 != *_not_* ]] ||
      __ft_file_fail "file has permissions $__ft_mode, but it was expected not to have" "$__ft_path" || return 1
    return 0
  fi
  [[ $1 == *_not_* ]] || __ft_file_fail "file does not have permissions $__ft_mode" "$__ft_path"
}

# __ft_file_stat FUNCTION PATH GNU_FORMAT BSD_FORMAT
# Sets __ft_field, which stays empty for a missing file. Symbolic links are not followed.
__ft_file_stat() {
  local __ft_operand=
  __ft_file_as_operand "$2"
  if [[ -e $2 || -L $2 || $2 == - ]]; then
    __ft_field=$(__ft_lib_tool stat -c "$3" "$__ft_operand" 2>/dev/null) ||
      __ft_field=$(__ft_lib_tool stat -f "$4" "$__ft_operand") ||
      __ft_lib_error "$1" "\`stat' failed on \`$2'"
  elif [[ $1 == *_not_* ]]; then
    __ft_file_warn_unreadable "$1" "$2"
  else
    builtin printf '%s: %s: No such file or directory\n' "$1" "$2" >&2
  fi
}

__ft_file_check_size() {
  local __ft_operand='' __ft_size=
  (($# == 2)) || __ft_lib_miscounted assert_file_size_equals 2 "$@" || return 1
  __ft_file_as_operand "${1-}"
  if __ft_size=$(__ft_lib_tool wc -c "$__ft_operand"); then
    # BSD's wc indents the number.
    __ft_size=${__ft_size#"${__ft_size%%[0-9]*}"}
    [[ ${__ft_size%%[!0-9]*} != "${2-}" ]] || return 0
  fi
  __ft_file_fail 'file size does not match expected size' "${1-}"
}
