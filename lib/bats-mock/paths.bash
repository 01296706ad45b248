# shellcheck shell=bash
# Editing a search path.

# shellcheck disable=SC1091,SC2154 # core.bash sets the root.
builtin source "$__ft_lib_root/bats-mock/state.bash"

__ft_mock_path_prepend() {
  local __ft_folder=${1-} __ft_list=${2:-${PATH-}}
  (($# <= 2)) || __ft_lib_ignored path_prepend "${@:3}" || return 1
  [[ -n $__ft_folder ]] || __ft_mock_error 'Mock must be specified' || return 1
  [[ $1 == /* ]] || __ft_mock_error 'Relative paths are not allowed' || return 1
  [[ ! -f $1 ]] || __ft_folder=${1%/*}
  [[ :$__ft_list: == *":${__ft_folder:=/}:"* ]] || __ft_list=$__ft_folder${__ft_list:+:$__ft_list}
  builtin printf '%s\n' "$__ft_list"
}

__ft_mock_path_rm() {
  local __ft_unwanted=${1-} __ft_rest=${2:-${PATH-}}: __ft_folder='' __ft_kept=
  (($# <= 2)) || __ft_lib_ignored path_rm "${@:3}" || return 1
  [[ -n $__ft_unwanted ]] || __ft_mock_error 'Path or command to remove must be specified' || return 1
  [[ $1 == /* || $1 != */* ]] || __ft_mock_error 'Relative paths are not allowed' || return 1
  [[ $1 != /* || ! -f $1 ]] || __ft_unwanted=${1%/*}
  while [[ -n $__ft_rest ]]; do
    __ft_folder=${__ft_rest%%:*} __ft_rest=${__ft_rest#*:}
    if [[ $1 == /* ]]; then
      [[ $__ft_folder != "${__ft_unwanted:-/}" ]] || continue
    else
      [[ ! -f ${__ft_folder:-.}/$1 || ! -x ${__ft_folder:-.}/$1 ]] || continue
    fi
    __ft_kept+=:$__ft_folder
  done
  builtin printf '%s\n' "${__ft_kept#:}"
}
