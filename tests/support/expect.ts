import { assertEquals } from "@std/assert";
import { runFile } from "./run.ts";

/** The verdicts in TAP, such as `["ok", "not ok", "skip"]`. */
export function verdicts(tap) {
  return [...tap.matchAll(/^(not ok|ok) \d+(.*)$/gm)]
    .map(([, verdict, rest]) => verdict === "ok" && / # skip/.test(rest) ? "skip" : verdict);
}

/** The titles in TAP, in order, with any directive. */
export function titles(tap) {
  return [...tap.matchAll(/^(?:not ok|ok) \d+ (.*)$/gm)].map(([, title]) => title);
}

/** The lines written to FD 3 as `# note: ...`. */
export function notes(tap) {
  return [...tap.matchAll(/^# note: ?(.*)$/gm)].map(([, note]) => note);
}

/** Runs a file whose tests make their own checks, and requires that all of them pass. */
export async function assertPasses(source, args = [], options = {}) {
  const result = await runFile(source, args, options);
  const planned = Number(/^1\.\.(\d+)$/m.exec(result.stdout)?.[1] ?? 1);
  const expected = [0, Array(planned).fill("ok")];
  assertEquals([result.status, verdicts(result.stdout)], expected, result.stdout + result.stderr);
  return result;
}

export function isRunning(pid) {
  const { stdout } = new Deno.Command("ps", { args: ["-o", "stat=", "-p", `${pid}`] }).outputSync();
  return /^\s*[^Z\s]/.test(new TextDecoder().decode(stdout));
}

/** The bash that runs the tests, as 302 or 502. */
export const BASH_VERSION = Number(new TextDecoder().decode(
  new Deno.Command(Deno.env.get("FREETAIL_SHELL") || "bash", {
    args: ["-c", "echo $((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1]))"],
  }).outputSync().stdout,
));

/** The probe needs bash 4.1, which the one on PATH has even when FREETAIL_SHELL names an older. */
export const MEASURABLE_SHELL = BASH_VERSION < 401 ? ["--shell", "bash"] : [];
