# shellcheck shell=bash disable=SC2034 # The test files use these variables.
# Checks that do not depend on the libraries under test. They use `[`, whose failure bash 3.2 heeds.

bats_require_minimum_version 1.5.0
LIBRARIES=$BATS_TEST_DIRNAME/../../lib

# Stands in for the runner, so that a test can read a warning, and choose to be strict.
__ft_strict_warning() {
  printf '%s: %s\n' "$1" "$2" >&2
  [ -z "${STRICT-}" ]
}

same() { # ACTUAL EXPECTED
  [ "$1" = "$2" ] && return 0
  printf 'expected:\n%s\nbut got:\n%s\n' "$2" "$1"
  return 1
}

has() { # TEXT PART
  [[ $1 == *"$2"* ]] && return 0
  printf 'expected to find:\n%s\nin:\n%s\n' "$2" "$1"
  return 1
}

# Sets `said` and `ended`, and leaves what `run` set alone.
attempt() {
  ended=0
  said=$("$@" 2>&1) || ended=$?
  said=${said#$'\n'}
}

passes() {
  attempt "$@"
  same "$ended:$said" 0:
}

# The whole message is expected on standard input.
fails() {
  attempt "$@" </dev/null
  same "$ended:$said" "1:$(cat)"
}

fails_saying() { # PART COMMAND...
  attempt "${@:2}"
  has "$said" "$1" && same "$ended" 1
}

# Passes with a warning, and fails when strict.
doubts() { # WARNING COMMAND...
  attempt "${@:2}"
  has "$said" "$1" && same "$ended" 0 && STRICT=1 fails_saying "$@"
}
