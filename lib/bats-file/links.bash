# shellcheck shell=bash
# Where a symbolic link leads.

# shellcheck disable=SC1091,SC2154 # core.bash sets the root.
builtin source "$__ft_lib_root/bats-file/paths.bash"

# __ft_file_check_link TARGET LINK
__ft_file_check_link() {
  (($# == 2)) || __ft_lib_miscounted assert_symlink_to 2 "$@" || return 1
  [[ -L ${2-} ]] || __ft_file_fail 'file is not a symbolic link' "${2-}" || return 1
  __ft_file_same_place "$1" "$2" || __ft_file_fail 'symbolic link does not have the correct target' "$2"
}

# __ft_file_check_not_link TARGET LINK
__ft_file_check_not_link() {
  (($# == 2)) || __ft_lib_miscounted assert_not_symlink_to 2 "$@" || return 1
  if [[ -L ${2-} ]] && __ft_file_same_place "$1" "$2"; then
    __ft_file_fail 'file is a symbolic link' "$2" || __ft_file_fail 'symbolic link does have the correct target' "$2"
  fi
}

# Whether two paths resolve to the same name in the same folder. -ef alone would accept a hard link,
# and fails if the target is missing.
__ft_file_same_place() {
  local __ft_target='' __ft_first=
  if [[ -d $1 ]]; then
    [[ $1 -ef $2 ]] || return 1
    return 0
  fi
  __ft_lib_lazy bats-support/system __ft_lib_follow "$1" || return 1
  __ft_first=$__ft_target
  __ft_lib_follow "$2" || return 1
  while [[ $__ft_first != "$__ft_target" ]]; do
    [[ $__ft_first == */* && ${__ft_first##*/} == "${__ft_target##*/}" ]] || return 1
    __ft_first=${__ft_first%/*} __ft_target=${__ft_target%/*}
    [[ ! $__ft_first/ -ef $__ft_target/ ]] || return 0
    [[ ! -e $__ft_first/ ]] || return 1
  done
}
