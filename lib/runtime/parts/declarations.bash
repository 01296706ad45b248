# For bash and zsh alike: the functions with which the gather shell records a .bats file's tests.

# Only the expanded name tells one iteration of a loop from another.
__ft_test() { # INDEX [NAME [IS_REPEATABLE]]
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
  __ft_find_top_level_line
  __ft_record registered "${BATS_FT_ID% }" "$BATS_FT_NAME" "$BATS_FT_TITLE" "$BATS_FT_TAGS" \
    "$BATS_FT_LINE" "$@"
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
