// What a test may do to its shell. None of these fails.

import type { Surroundings } from "./code.ts";

export interface Option {
  readonly name: string;
  readonly line: (around: Surroundings) => string;
  readonly since?: number;
}

function plain(line: string, since?: number): Option {
  return { name: line, line: () => line, since };
}

function sourced(...lines: string[]): Option {
  return {
    name: `source a script with ${lines.join("; ")}`,
    line: (around) => `source ${around.file(`${around.name("script")}.sh`, lines)}`,
  };
}

export const OPTIONS: readonly Option[] = [
  plain("set -u"),
  plain("set -o pipefail"),
  plain("set -euo pipefail"),
  plain("set +e"),
  plain("set +E"),
  plain("set +T"),
  plain("set -a"),
  plain("set -f"),
  plain("set -o noclobber"),
  plain("shopt -s extglob nullglob"),
  plain("shopt -s nocasematch"),
  plain("shopt -s lastpipe", 402),
  plain("shopt -s inherit_errexit", 404),
  plain("IFS=:"),
  plain("cd /"),
  plain("trap 'echo own exit trap' EXIT"),
  plain("trap : ERR"),
  sourced("set -euo pipefail"),
  sourced("set -Eeuo pipefail", "trap 'echo unexpected error >&2' ERR"),
  sourced("tidy() { echo tidied; }", "trap tidy EXIT"),
  sourced("trap : RETURN"),
  sourced("trap : DEBUG"),
];
