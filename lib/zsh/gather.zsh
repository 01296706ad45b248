# Learns which tests each .bats file declares.

builtin source "${0%/*}/common.zsh" "$1"
builtin set --

__ft_test() { # INDEX [NAME [VARIABLE...]]
  BATS_FT_TITLE=''
  (($# < 3)) || __ft_lazy titles __ft_expand_title "$2"
  __ft_record declared "$1" "$BATS_FT_TITLE"
}

bats_test_function() { # [--description TEXT] [--tags TAGS]... -- COMMAND...
  builtin emulate -L zsh
  local name='' tags=''
  while (($# > 1)) && [[ $1 == (--description|--tags) ]]; do
    if [[ $1 == --tags ]]; then tags+=,$2; else name=$2; fi
    builtin shift 2
  done
  if [[ $1 != -- || $# -lt 2 ]]; then
    builtin printf 'ERROR: bats_test_function takes --description and --tags, then -- and a command\n' >&2
    exit 1
  fi
  builtin shift
  __ft_record registered "${(j: :)${(@q)@}}" "$name" "$name" "$tags" "${funcfiletrace[1]##*:}" "$@"
}

__ft_gather() {
  . "$BATS_TEST_SOURCE"
}

BATS_TEST_NAME=source BATS_TEST_NUMBER=-1
builtin export BATS_TEST_SOURCE BATS_TEST_DIRNAME
[[ -z $BATS_FT_OPEN_FILES ]] || builtin ulimit -Sn "$BATS_FT_OPEN_FILES"
__ft_record started "$$" "$PPID"
for BATS_TEST_FILENAME BATS_TEST_SOURCE in "${(@)BATS_FT_FILES:^BATS_FT_SOURCES}"; do
  BATS_TEST_DIRNAME=${BATS_TEST_FILENAME%/*} BATS_OUT=$BATS_FT_JOURNAL.$((++BATS_FT_FILE_COUNT)).out
  __ft_record file "$BATS_OUT"
  (__ft_main __ft_gather) >|"$BATS_OUT" 2>&1 3>&1
  __ft_record gathered "$?"
done
