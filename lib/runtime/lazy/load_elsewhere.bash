# The rare cases of `load` and `bats_load_library`: a file on PATH, an embedded library, or CR line ends.

__ft_load_elsewhere() { # NAME PATH
  local BATS_FT_FOUND BATS_FT_REST=${PATH-}:
  while [[ $BATS_FT_REST && $1 != /* ]]; do
    # As with `type -P`, a name that has a slash is relative to the working folder.
    BATS_FT_FOUND=${BATS_FT_REST%%:*}/$1 BATS_FT_REST=${BATS_FT_REST#*:}
    [[ $1 != */* ]] || BATS_FT_FOUND=$1
    if [[ -f $BATS_FT_FOUND ]]; then
      __ft_source "$BATS_FT_FOUND"
      return
    fi
  done
  if __ft_find_embedded "$1"; then
    __ft_record fallback "$BATS_FT_FOUND" "$2"
    __ft_load_embedded "$BATS_FT_FOUND" "${1%.bash}"
  else
    builtin printf "bats_load_safe: Could not find '%s'[.bash]\n" "$2" >&2
    return 1
  fi
}

__ft_load_library_elsewhere() { # NAME
  local BATS_FT_FOUND
  if [[ $1 == /* ]]; then
    builtin printf "Could not find library on absolute path '%s'\n" "$1" >&2
    return 1
  elif __ft_find_embedded "$1"; then
    __ft_load_embedded "$BATS_FT_FOUND"
  else
    builtin printf "Could not find library '%s' relative to test file or in BATS_LIB_PATH\n" "$1" >&2
    return 1
  fi
}

# Sets BATS_FT_FOUND to the embedded library that a path to a loader stands for.
__ft_find_embedded() {
  for BATS_FT_FOUND in bats-support bats-assert bats-file bats-mock; do
    case /${1%.bash} in
    */"$BATS_FT_FOUND"/load | */"${BATS_FT_FOUND#bats-}"/load | */"$BATS_FT_FOUND/src/$BATS_FT_FOUND")
      return 0
      ;;
    */bats-mock/stub | */mocks/stub) [[ $BATS_FT_FOUND != bats-mock ]] || return 0 ;;
    esac
  done
  return 1
}

# bash cannot read a helper that has a byte-order mark or CR line ends, so it gets a clean copy.
__ft_source_cleaned() {
  local BATS_FT_COPY=$BATS_FT_JOB_JOURNAL.$$.${#BASH_SOURCE[@]}.${1##*/} BATS_FT_TEXT BATS_FT_START=$'\357\273\277'
  while IFS='' builtin read -r -d $'\r' BATS_FT_TEXT || [[ $BATS_FT_TEXT ]]; do
    BATS_FT_TEXT=${BATS_FT_TEXT#"$BATS_FT_START"} BATS_FT_START=$'\n'
    builtin printf '%s\n' "$BATS_FT_TEXT"
  done <"$1" >|"$BATS_FT_COPY"
  __ft_record copy "$BATS_FT_COPY" "$1"
  . "$BATS_FT_COPY"
}
