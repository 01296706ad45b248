__ft_source() {
  local BATS_FT_FILE=$1
  # A project's own copy of these libraries is written for bash alone.
  case $1 in
  */bats-support/load.bash | */bats-assert/load.bash | */bats-file/load.bash | */bats-mock/load.bash | */bats-mock/stub.bash)
    __ft_load_embedded "${${1%/*}##*/}" "${1%.bash}"
    return
    ;;
  *.bash) __ft_adapt_helper "$1" ;;
  esac
  . "$BATS_FT_FILE" || {
    builtin printf "Error while sourcing library loader at '%s'\n" "$1" >&2
    return 1
  }
  [[ -z ${BATS_FT_JOB_OVERLAYS-} ]] || __ft_lazy strict __ft_source_overlay "$1" "${BATS_FT_JOB_OVERLAYS[@]}"
}

# Points BATS_FT_FILE at a copy of a helper that counts `lines` from 0, if it uses that array.
# src/dialects/zsh_subscripts.ts does the same for test files.
__ft_adapt_helper() {
  builtin emulate -L zsh -o extended_glob
  local text=$(<$1) match mbegin mend
  [[ $text == *lines\[* ]] || return 0
  BATS_FT_FILE=$BATS_FT_JOB_JOURNAL.$((++BATS_FT_COPIES)).${1:t}
  builtin print -r -- "${text//(#b)(\$\{(\#|)(stderr_|)lines\[)([^][@*,]##)\]/${match[1]}0+(${match[4]})+((${match[4]})>=0)]}" >|$BATS_FT_FILE
  __ft_record copy $BATS_FT_FILE $1
}

# zsh's sticky emulation: functions defined here run in ksh mode, which ends when they return.
__ft_source_embedded() {
  local BATS_FT_LOADER=$1
  builtin emulate ksh -o bash_rematch -c 'builtin source "$BATS_FT_LOADER"'
}
