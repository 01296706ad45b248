bats_require_minimum_version() {
  if [[ ${1-} != *[0-9].*[0-9].*[0-9] || $1 == *[!0-9.]* || $1 == *.*.*.* ]]; then
    builtin printf "ERROR: version '%s' must be of format <major>.<minor>.<patch>!\n" "${1-}" >&2
    builtin exit 1
  elif __ft_is_older "$BATS_VERSION" "$1"; then
    builtin printf 'BATS_VERSION=%s does not meet required minimum %s\n' "$BATS_VERSION" "$1"
    builtin exit 1
  elif __ft_is_older "${BATS_GUARANTEED_MINIMUM_VERSION:-0.0.0}" "$1"; then
    BATS_GUARANTEED_MINIMUM_VERSION=$1
  fi
}

__ft_is_older() { # VERSION VERSION
  if [[ $1 == *.* ]] && ((10#${1%%.*} == 10#${2%%.*})); then
    __ft_is_older "${1#*.}" "${2#*.}"
  else
    ((10#${1%%.*} < 10#${2%%.*}))
  fi
}
