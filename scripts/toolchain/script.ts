// What the TypeScript programs behind the scripts share.

import { dirname, join } from "@std/path";
import { UserError } from "../../src/errors.ts";

export const ROOT: string = dirname(dirname(import.meta.dirname!));
export const DIST: string = join(ROOT, "dist");
export const FREETAIL: string = join(DIST, "freetail");

export interface Finished {
  readonly success: boolean;
  /** Standard output, then standard error. */
  readonly output: string;
}

export async function capture(program: string, options: Deno.CommandOptions): Promise<Finished> {
  const command = new Deno.Command(program, { cwd: ROOT, stdin: "null", ...options });
  const { success, stdout, stderr } = await command.output();
  return { success, output: await new Blob([stdout, stderr]).text() };
}

/** Runs a program quietly; if it fails, the error says what could not be done and shows its output. */
export async function mustRun(
  what: string,
  program: string,
  options: Deno.CommandOptions,
): Promise<string> {
  const { success, output } = await capture(program, options);
  if (!success) throw new UserError(`Error: cannot ${what}:\n${output.trimEnd()}`);
  return output;
}

/** A folder that is removed at the end of a `using` block. */
export function scratchFolder(parent?: string): Disposable & { readonly path: string } {
  if (parent !== undefined) Deno.mkdirSync(parent, { recursive: true });
  const path = Deno.realPathSync(Deno.makeTempDirSync({ dir: parent, prefix: ".freetail-" }));
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

export async function sha256(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  return new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)).toHex();
}

/** Rejects an option that the script does not have. For `parseArgs`. */
export function rejectUnknown(usage: string): (argument: string) => boolean {
  return (argument) => {
    if (!argument.startsWith("-")) return true;
    throw new UserError(`Error: unknown option ${argument}\nUsage: ${usage}`);
  };
}

export async function runScript(main: () => Promise<number | void>): Promise<never> {
  try {
    Deno.exit(await main() ?? 0);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    console.error(error.message);
    Deno.exit(1);
  }
}

/** Writes dist/freetail in the form that needs no download. */
export async function buildQuickly(): Promise<void> {
  const args = ["--offline", "--no-trial"];
  await mustRun("build freetail", join(ROOT, "scripts/build"), { args });
}
