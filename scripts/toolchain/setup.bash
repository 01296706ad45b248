# Sourced by the scripts: sets ROOT, installs the pinned toolchain if need be, and sets DENO.
# shellcheck shell=bash

ROOT=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")/../.." && pwd)

export DENO_NO_UPDATE_CHECK=1

# npm no longer runs the postinstall script that would link the binary into node_modules/.bin.
find_deno() {
  for DENO in "$ROOT"/node_modules/@deno/*/deno; do
    [[ ! -x $DENO ]] || return 0
  done
  return 1
}

if ! find_deno || ! "$DENO" run -A --no-config "$ROOT/scripts/toolchain/check_installed.ts"; then
  if ! command -v npm >/dev/null; then
    echo "Error: npm is needed to install the toolchain, and is not on PATH." >&2
    exit 1
  fi
  echo "Installing the toolchain with npm" >&2
  (cd "$ROOT" && npm ci --global=false --dry-run=false --include=dev --include=optional --ignore-scripts \
    --no-audit --no-fund >&2) || exit 1
  if ! find_deno; then
    echo "Error: Deno has no build for this machine. It needs macOS, or Linux with glibc." >&2
    exit 1
  fi
fi

# Replaces the script with a TypeScript program below scripts/.
run_typescript() {
  exec "$DENO" run -A --config "$ROOT/deno.json" "$ROOT/scripts/$1.ts" "${@:2}"
}
