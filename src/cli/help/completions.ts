import { UserError } from "../../errors.ts";
import { bashCompletions } from "./completions_bash.ts";
import { fishCompletions } from "./completions_fish.ts";
import { zshCompletions } from "./completions_zsh.ts";

export function completions(shell: string): string {
  if (shell === "bash") return bashCompletions();
  if (shell === "zsh") return zshCompletions();
  if (shell === "fish") return fishCompletions();
  throw new UserError(`Error: --completions takes bash, zsh or fish, not '${shell}'`);
}
