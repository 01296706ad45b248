# shellcheck shell=bash
# A folder of links to real commands, to use as a minimal PATH.

# shellcheck disable=SC1091,SC2154 # core.bash sets the root.
builtin source "$__ft_lib_root/bats-mock/state.bash"

__ft_mock_bin_dir() {
  local __ft_home='' __ft_name='' __ft_found=
  local -a __ft_programs=()
  __ft_mock_home || return 1
  if (($#)); then
    for __ft_name in "$@"; do
      __ft_mock_find_program "$__ft_name" || __ft_mock_error "$__ft_name: command not found" || return 1
      __ft_programs+=("$__ft_found")
    done
  else
    for __ft_name in awk basename bash cat chmod chown cp cut date dirname env find getopt grep head hostname id ln ls \
      mkdir mktemp mv pidof readlink rm rmdir sed sh sleep sort split tail tee tempfile touch tr tty uname uniq unlink \
      wc which xargs; do
      if [[ ! -e $__ft_home/$__ft_name && ! -L $__ft_home/$__ft_name ]] && __ft_mock_find_program "$__ft_name"; then
        __ft_programs+=("$__ft_found")
      fi
    done
  fi
  ((${#__ft_programs[@]} == 0)) || __ft_lib_tool ln -s "${__ft_programs[@]}" "$__ft_home/" || return 1
  builtin printf '%s\n' "$__ft_home"
}

# Sets __ft_found to the program on PATH, never a builtin or a function of that name.
__ft_mock_find_program() {
  local __ft_rest=${PATH-}: __ft_folder=
  __ft_found=$1
  [[ $1 != /* || ! -x $1 ]] || return 0
  while [[ -n $__ft_rest ]]; do
    __ft_folder=${__ft_rest%%:*} __ft_rest=${__ft_rest#*:}
    [[ -n $__ft_folder && ! $__ft_folder -ef $__ft_home ]] || continue
    [[ $__ft_folder == /* ]] || __ft_folder=$PWD/$__ft_folder
    __ft_found=$__ft_folder/$1
    [[ ! -f $__ft_found || ! -x $__ft_found ]] || return 0
  done
  return 1
}
