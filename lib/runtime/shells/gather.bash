# Learns which tests each .bats file declares.

builtin source "$BATS_FT_LIB/runtime/core/journal.bash"
builtin source "$BATS_FT_LIB/runtime/core/lifecycle.bash"
builtin source "$BATS_FT_LIB/runtime/core/gather_files.bash"
builtin source "$BATS_FT_LIB/runtime/core/run.bash"
builtin source "$BATS_FT_LIB/runtime/core/load.bash"
builtin source "$BATS_FT_LIB/runtime/core/version.bash"

# In a loop, only the expanded name tells one turn's test from another's.
__ft_test() { # INDEX [NAME [VARIABLE...]]
  BATS_FT_TITLE=''
  (($# < 3)) || __ft_lazy titles __ft_expand_title "$2"
  __ft_record declared "$1" "$BATS_FT_TITLE"
}

bats_test_function() { # [--description TEXT] [--tags TAGS]... -- COMMAND...
  local BATS_FT_TITLE='' BATS_FT_TAGS='' BATS_FT_NAME='' BATS_FT_ID
  while [[ ${1---} != -- ]]; do
    case $1 in
    --description) BATS_FT_NAME=${2-} ;;
    --tags) BATS_FT_TAGS+=,${2-} ;;
    *)
      builtin printf 'ERROR: unknown option %s for bats_test_function\n' "$1" >&2
      builtin exit 1
      ;;
    esac
    builtin shift 2 || builtin shift
  done
  if (($# < 2)); then
    builtin printf 'ERROR: bats_test_function needs -- and a command\n' >&2
    builtin exit 1
  fi
  builtin shift
  builtin printf -v BATS_FT_ID '%q ' "$@"
  __ft_expand_description "$BATS_FT_NAME" 2>/dev/null || BATS_FT_TITLE=$BATS_FT_NAME
  __ft_record registered "${BATS_FT_ID% }" "$BATS_FT_NAME" "$BATS_FT_TITLE" "$BATS_FT_TAGS" \
    "${BASH_LINENO[${#BASH_LINENO[@]} - BATS_FT_DEPTH - 2]}" "$@"
}

# bats expands a description a second time. It often holds data, so one that could run a command
# that way is left as it is.
# shellcheck disable=SC2016 # These are patterns.
__ft_expand_description() {
  case $1 in
  *'`'* | *'$('* | *'$['* | *'${'*[[@:?!]* | *'"'*[$';&|<>()\n']*) return 1 ;;
  *[\$\"\\]*) BATS_FT_TITLE=$(__ft_lazy titles __ft_expand_title "$1" && builtin printf %s "$BATS_FT_TITLE") ;;
  *) BATS_FT_TITLE=$1 ;;
  esac
}

__ft_gather() {
  BATS_FT_DEPTH=${#FUNCNAME[@]}
  builtin set -eET
  __ft_set_traps
  . "$BATS_TEST_SOURCE"
  BATS_TEST_COMPLETED=1
}

builtin source "$1"
builtin set --
BATS_TEST_NAME=source BATS_TEST_NUMBER=-1 BATS_TEST_NAMES=()
builtin export BATS_TEST_SOURCE BATS_TEST_DIRNAME
__ft_gather_files
