import { UserError } from "../errors.ts";

const PROBE = 'echo "freetail:${ZSH_VERSION:+$(emulate)}:${BASH_VERSION-}:${SHELLOPTS-}"';

/** Runs the program to learn which shell it is, as its name may mislead. Throws for any other. */
export function shellKindOf(path: string): "bash" | "zsh" {
  const [, emulation, version, options = ""] = /^freetail:(.*?):(.*?):(.*)$/m.exec(probe(path)) ??
    [];
  if (emulation === "zsh") return "zsh";
  // Under the name sh, bash keeps to POSIX, which rejects most test names as function names.
  if (!version || options.includes("posix")) {
    throw new UserError(`Error: --shell takes a bash or a zsh, and ${path} runs as neither`);
  }
  const [major = 0, minor = 0] = version.split(".").map((part) => parseInt(part));
  requireRecentBash(path, major, minor);
  return "bash";
}

export function requireRecentBash(path: string, major: number, minor: number): void {
  if (major * 100 + minor >= 302) return;
  throw new UserError(`Error: ${path} is bash ${major}.${minor}, and 3.2 or newer is needed`);
}

function probe(path: string): string {
  const command = new Deno.Command(path, {
    args: ["-f", "-c", PROBE],
    clearEnv: true,
    env: { PATH: Deno.env.get("PATH") ?? "" },
    stdin: "null",
  });
  try {
    return new TextDecoder().decode(command.outputSync().stdout);
  } catch (error) {
    throw new UserError(`Error: cannot run the shell ${path}: ${(error as Error).message}`);
  }
}
