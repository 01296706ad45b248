# The user's files are read with `.`. Under `builtin source`, bash would apply errexit even when
# the caller is part of a condition.

load() {
  bats_load_safe "$@" || builtin exit 1
}

bats_load_safe() {
  local BATS_FT_PATH=${1-}
  [[ $BATS_FT_PATH == /* ]] || BATS_FT_PATH=$BATS_TEST_DIRNAME/$BATS_FT_PATH
  if [[ -f $BATS_FT_PATH.bash ]]; then
    __ft_source "$BATS_FT_PATH.bash"
  elif [[ -f $BATS_FT_PATH ]]; then
    __ft_source "$BATS_FT_PATH"
  else
    __ft_lazy load_elsewhere __ft_load_elsewhere "${1-}" "$BATS_FT_PATH"
  fi
}

bats_load_library() {
  bats_load_library_safe "$@" || builtin exit 1
}

bats_load_library_safe() {
  local BATS_FT_PATH BATS_FT_REST=${BATS_LIB_PATH-}:
  [[ ${1-} != /* ]] || BATS_FT_REST=:
  while [[ $BATS_FT_REST && ${1-} ]]; do
    BATS_FT_PATH=${BATS_FT_REST%%:*}/${1#/} BATS_FT_REST=${BATS_FT_REST#*:}
    [[ -f $BATS_FT_PATH ]] || BATS_FT_PATH+=/load.bash
    if [[ -f $BATS_FT_PATH ]]; then
      __ft_source "$BATS_FT_PATH"
      return
    fi
  done
  case ${1-} in
  bats-support | bats-assert | bats-file | bats-mock) __ft_load_embedded "$1" ;;
  *) __ft_lazy load_elsewhere __ft_load_library_elsewhere "${1-}" ;;
  esac
}

__ft_load_embedded() { # NAME [PATH_ASKED_FOR]
  local BATS_FT_LOADER=load
  [[ ${2-} != */stub ]] || BATS_FT_LOADER=stub
  __ft_source_embedded "$BATS_FT_JOB_LIB/$1/$BATS_FT_LOADER.bash"
}

__ft_source_embedded() {
  . "$1"
}

__ft_source() {
  local BATS_FT_TEXT=''
  [[ ! -r $1 ]] || IFS='' builtin read -r BATS_FT_TEXT <"$1"
  if [[ $BATS_FT_TEXT == $'\357\273\277'* || $BATS_FT_TEXT == *$'\r'* ]]; then
    __ft_lazy load_elsewhere __ft_source_cleaned "$1"
  elif [[ $1 == */bats-support/load.bash || $1 == */bats-assert/load.bash || $1 == */bats-file/load.bash ]]; then
    __ft_lazy load_parts __ft_source_loader "$1"
  else
    . "$1"
  fi || {
    builtin printf "Error while sourcing library loader at '%s'\n" "$1" >&2
    return 1
  }
  [[ -z ${BATS_FT_JOB_OVERLAYS-} ]] || __ft_lazy strict __ft_source_overlay "$1" "${BATS_FT_JOB_OVERLAYS[@]}"
}

# Undocumented, but helper libraries' suites call it.
bats_trim_filename() { # PATH VARIABLE
  builtin printf -v "$2" %s "${1#"$BATS_CWD"/}"
}
