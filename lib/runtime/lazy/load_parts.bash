# The loaders of bats-support, bats-assert and bats-file start `dirname` once for each file they
# source, which costs more than most tests. Those files only define functions, and cannot tell who
# sourced them. So if such a loader does nothing else, its parts are sourced directly.

__ft_source_loader() {
  local BATS_FT_PARTS=() BATS_FT_PART
  if ! __ft_list_parts "${1%/*}" <"$1"; then
    . "$1"
    return
  fi
  for BATS_FT_PART in "${BATS_FT_PARTS[@]}"; do
    . "$BATS_FT_PART"
  done
}

# shellcheck disable=SC2016 # This is text to compare with.
__ft_list_parts() { # FOLDER
  local BATS_FT_LINE BATS_FT_PREFIX='source "$(dirname "${BASH_SOURCE[0]}")/'
  while IFS=$' \t' builtin read -r BATS_FT_LINE || [[ $BATS_FT_LINE ]]; do
    case $BATS_FT_LINE in
    '' | '#'*) ;;
    "$BATS_FT_PREFIX"*'"')
      BATS_FT_LINE=${BATS_FT_LINE:${#BATS_FT_PREFIX}}
      BATS_FT_LINE=${BATS_FT_LINE%?}
      [[ $BATS_FT_LINE != *[!a-zA-Z0-9_./-]* ]] || return 1
      BATS_FT_PARTS+=("$1/$BATS_FT_LINE")
      ;;
    *) return 1 ;;
    esac
  done
  ((${#BATS_FT_PARTS[@]} > 0))
}
