import { assetNamed } from "../assets.ts";
import type { Workspace } from "../shell/workspace.ts";
import { FileTail } from "../system/file_tail.ts";
import { assignments, quote, type Variables } from "../text/shell_quote.ts";

/** The environment by which every bash of a run reads lib/coverage/probe.bash, and `visitor`. */
export function installProbe(
  workspace: Workspace,
  visitor: "lines" | "reach",
  variables: Variables,
): Record<string, string> {
  const [first, last] = [visitor, "probe"]
    .map((name) => assetNamed(`coverage/${name}.bash`).replace(/^ *#.*\n/gm, ""));
  const settings = assignments({ ...variables, __ft_own_files: workspace.root });
  const users = Deno.env.get("BASH_ENV");
  // Under `bash -x`, the redirection keeps the probe's own set-up out of the trace.
  const script = `{\n${first}${settings}\n${last}} 2>/dev/null\n` +
    (users ? `[[ ! -f ${quote(users)} ]] || . ${quote(users)}\n` : "");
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
