// Installs the probe of lib/probe, by which --coverage and --changed follow every bash of a run.

import { assetText } from "../assets.ts";
import type { Workspace } from "./workspace.ts";
import { FileTail } from "../system/file_tail.ts";
import { assignments, quote, type Variables } from "../text/shell_quote.ts";

/** The probe logs at most this much of a command. */
export const MAX_COMMAND_LENGTH = 120;

/** By a feature's folder in lib/: the code that its `visit.bash` evaluates, by variable. */
const FEATURE_CODE = {
  coverage: {},
  history: {
    __ft_log_command: "history/command",
    __ft_before_source: "history/before_source",
    __ft_after_source: "history/after_source",
  },
} as const satisfies Record<string, Record<string, string>>;

/** Returns the environment by which every bash reads the probe, with that feature's part of it. */
export function installProbe(
  workspace: Workspace,
  feature: keyof typeof FEATURE_CODE,
  variables: Variables,
): Record<string, string> {
  const code = (name: string): string => assetText(`${name}.bash`);
  const parts = Object.entries({
    __ft_give_way: "probe/give_way",
    __ft_before_trap: "probe/before_trap",
    ...FEATURE_CODE[feature],
  });
  const settings = assignments({
    ...variables,
    ...Object.fromEntries(parts.map(([variable, name]) => [variable, code(name)])),
    __ft_visit: code("probe/visit") + code(`${feature}/visit`),
    __ft_own_files: workspace.root,
  });
  const users = Deno.env.get("BASH_ENV");
  const script = [
    // Under `bash -x`, the redirection keeps the probe's own set-up out of the trace.
    "{ [[ ${__ft_is_limited-} ]] || {",
    '__ft_started_as=("$_" "$-")',
    "builtin set +a",
    settings,
    code("probe/script_name"),
    code(`${feature}/start`),
    code("probe/probe"),
    "[[ ${__ft_started_as[1]} != *a* ]] || builtin set -a",
    // A script's first `$_` tells it how it was started.
    'builtin : "$__ft_started_as"',
    "}; } 2>/dev/null",
    users ? `[[ ! -f ${quote(users)} ]] || . ${quote(users)}\n` : "",
  ].join("\n");
  // bash expands BASH_ENV before it reads the file.
  return { BASH_ENV: workspace.create("probe", script).replace(/[$`\\]/g, "\\$&") };
}

/** The entries in a log of the probe's. Their fields are apart by \x1f. */
export function* entriesIn(path: string): Generator<string> {
  let unfinished = "";
  for (const piece of new FileTail(path).read()) {
    const parts = (unfinished + piece).split("\0");
    unfinished = parts.pop() ?? "";
    yield* parts;
  }
}

/** As much of a command's start as bash prints the way it was written. */
export function openingOf(command: string): string {
  return command.replace(/(?:\s\d|\$|&)?[(<>'`].*|\s#.*|;.*|\n.*/s, "").replace(/[\s"\\]|-n /g, "")
    .slice(0, 60);
}
