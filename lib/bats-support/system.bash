# shellcheck shell=bash disable=SC2034,SC2154 # Variables are shared with core.bash and the caller.
# Running external tools, without running mocks of them.

# Sets __ft_search to where real tools are: PATH as it was when the library loaded, less the
# folders that hold mocks, then the system's own.
__ft_lib_tool_path() {
  local __ft_rest=$__ft_lib_search_path: __ft_folder=
  __ft_search=
  while [[ -n $__ft_rest ]]; do
    __ft_folder=${__ft_rest%%:*} __ft_rest=${__ft_rest#*:}
    [[ -z $__ft_folder ]] || __ft_lib_holds_mocks "$__ft_folder" || __ft_search+=$__ft_folder:
  done
  __ft_search+=/usr/bin:/bin
}

# __ft_lib_holds_mocks FOLDER
__ft_lib_holds_mocks() {
  local __ft_base=
  for __ft_base in "${BATS_TEST_TMPDIR-}" "${BATS_FILE_TMPDIR-}" "${BATS_SUITE_TMPDIR-}"; do
    [[ -n $__ft_base ]] || continue
    case $1 in
    "$__ft_base" | "$__ft_base/bin" | "$__ft_base"/.bats-mock.*) return 0 ;;
    esac
  done
  [[ -n $1 && $1 == "${BATS_MOCK_BINDIR-}" ]]
}

# __ft_lib_run_tool PROGRAM [ARG...]
__ft_lib_run_tool() {
  local __ft_search=
  __ft_lib_tool_path
  # Not `PATH=... command`: bash 3.2 would search the old PATH. Either way costs one fork.
  (PATH=$__ft_search && builtin exec "$@") || return $?
}

# __ft_lib_follow PATH
# Sets __ft_target to where a chain of symbolic links ends, whether or not that exists. It begins
# with / or ./, so no tool takes it for an option. Older BSDs have no `readlink -f`.
__ft_lib_follow() {
  local __ft_next='' __ft_hops=0
  __ft_target=$1
  [[ $1 == /* ]] || __ft_target=./$1
  while [[ -L $__ft_target ]]; do
    ((++__ft_hops <= 40)) || return 1
    __ft_next=$(__ft_lib_run_tool readlink "$__ft_target") || return 1
    [[ $__ft_next == /* ]] || __ft_next=${__ft_target%/*}/$__ft_next
    __ft_target=$__ft_next
  done
}
