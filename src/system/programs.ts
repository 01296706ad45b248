import { join } from "@std/path";
import { statOf } from "./files.ts";

/** The path of a program on PATH. Like a shell, this passes over whatever it cannot use. */
export function findProgram(name: string): string | undefined {
  return (Deno.env.get("PATH")?.split(":") ?? ["/usr/bin", "/bin"])
    .map((folder) => join(folder || ".", name))
    .find(isExecutable);
}

function isExecutable(path: string): boolean {
  const info = statOf(path);
  return Boolean(info?.isFile) && ((info?.mode ?? 0) & 0o111) !== 0;
}
