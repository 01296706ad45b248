# shellcheck shell=bash
# Temporary directories.

# shellcheck disable=SC1091,SC2154 # core.bash sets the root.
builtin source "$__ft_lib_root/bats-file/paths.bash"

__ft_file_make_temp() {
  local __ft_prefix='' __ft_name=${BATS_TEST_FILENAME-} __ft_result=
  __ft_file_called_from setup "${BATS_TEST_NAME-}" teardown setup_file teardown_file setup_suite teardown_suite ||
    __ft_lib_error temp_make "Must be called from \`setup', \`@test' or \`teardown'" || return 1
  while [[ ${1-} == -p || ${1-} == --prefix ]]; do
    (($# > 1)) || __ft_lib_error temp_make "\`--prefix' requires an argument" || return 1
    __ft_prefix=$2
    shift 2
  done
  [[ ${1-} != -- ]] || shift
  (($# == 0)) || __ft_lib_ignored temp_make "$@" || return 1

  __ft_name=$__ft_prefix${__ft_name##*/}-${BATS_TEST_NUMBER-}-XXXXXX
  __ft_result=$(__ft_lib_tool mktemp -d -- "${BATS_TMPDIR:-/tmp}/$__ft_name" 2>&1) ||
    __ft_lib_error temp_make "$__ft_result" || return 1
  builtin printf '%s\n' "$__ft_result"
}

__ft_file_delete_temp() {
  local __ft_operand='' __ft_message=
  (($# <= 1)) || __ft_lib_ignored temp_del "${@:2}" || return 1
  [[ ${BATSLIB_TEMP_PRESERVE-} != 1 ]] || return 0
  if [[ ${BATSLIB_TEMP_PRESERVE_ON_FAILURE-} == 1 ]]; then
    __ft_file_called_from teardown teardown_file || __ft_lib_error temp_del \
      "Must be called from \`teardown' or \`teardown_file' when using \`BATSLIB_TEMP_PRESERVE_ON_FAILURE'" || return 1
    # teardown_file cannot know how the tests went.
    [[ -n ${BATS_TEST_COMPLETED-} ]] && __ft_file_called_from teardown || return 0
  fi

  # Without a terminal rm asks nothing, and without -f it reports a path that is missing.
  __ft_file_as_operand "${1-}"
  __ft_message=$(__ft_lib_tool rm -r "$__ft_operand" 2>&1 </dev/null) ||
    __ft_lib_error temp_del "$__ft_message"
}

__ft_file_called_from() {
  local __ft_frame=
  # shellcheck disable=SC2154 # funcstack is zsh's.
  while (($#)); do
    for __ft_frame in ${FUNCNAME[@]+"${FUNCNAME[@]}"} ${funcstack[@]+"${funcstack[@]}"}; do
      [[ $__ft_frame != "$1" ]] || return 0
    done
    shift
  done
  return 1
}
