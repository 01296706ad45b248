import { UserError } from "../../errors.ts";
import type { Arguments } from "./parse_args.ts";

export function wantsDebugShell(args: Arguments, jobs: number, zsh: string | undefined): boolean {
  if (!args.has("debug-shell")) return false;
  if (jobs > 1 || args.has("isolate") || args.has("isolate-project")) {
    throw new UserError(
      "Error: --debug-shell needs one test at a time: leave out --jobs and --isolate",
    );
  }
  if (zsh) throw new UserError(`Error: --debug-shell needs bash, and ${zsh} is zsh`);
  if (!Deno.stdin.isTerminal() || !Deno.stderr.isTerminal()) {
    throw new UserError("Error: --debug-shell needs a terminal");
  }
  return true;
}
