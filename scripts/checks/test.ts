import { parseArgs } from "@std/cli/parse-args";
import { existsSync, walkSync } from "@std/fs";
import { join, relative, resolve } from "@std/path";
import { UserError } from "../../src/errors.ts";
import { DEFAULT, setDisposition } from "../../src/system/dispositions.ts";
import {
  buildQuickly,
  FREETAIL,
  rejectUnknown,
  ROOT,
  runScript,
  scratchFolder,
} from "../toolchain/script.ts";

interface Counts {
  passed: number;
  failed: number;
  skipped: number;
}

function testFilesIn(path: string): string[] {
  const found = [resolve(path), resolve(ROOT, path)].find((each) => existsSync(each));
  if (found === undefined) throw new UserError(`Error: there is no file or folder ${path}`);
  const files = existsSync(found, { isDirectory: true })
    ? [...walkSync(found, { includeDirs: false })].map((entry) => entry.path)
    : [found];
  return files.map((file) => relative(ROOT, file)).sort();
}

/** A runner that fails without reporting a failed test, as on a crash, counts as one failure. */
function counted(total: number, failed: number, skipped: number, success: boolean): Counts {
  return { passed: total - failed - skipped, failed: failed || (success ? 0 : 1), skipped };
}

async function runDenoTests(files: string[], filter?: string): Promise<Counts> {
  using scratch = scratchFolder();
  const report = join(scratch.path, "report.xml");
  const flags = ["-A", "--no-check", "--parallel", `--junit-path=${report}`];
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: ["test", ...flags, ...filter ? ["--filter", filter] : [], ...files],
    cwd: ROOT,
    stdin: "null",
  }).spawn().status;
  const xml = existsSync(report) ? await Deno.readTextFile(report) : "";
  const count = (pattern: RegExp): number => xml.match(pattern)?.length ?? 0;
  return counted(count(/<testcase /g), count(/<(failure|error)\b/g), count(/<skipped/g), success);
}

function asRegex(text: string): string {
  return text.replace(/[$()*+.?[\\^{|]/g, "\\$&");
}

async function runBatsTests(files: string[], filter?: string): Promise<Counts> {
  const narrowing = filter ? ["--allow-empty-suite", "--filter", asRegex(filter)] : [];
  const child = new Deno.Command(FREETAIL, {
    args: ["--tap", "--jobs", "auto", ...narrowing, ...files],
    cwd: ROOT,
    stdin: "null",
    stdout: "piped",
  }).spawn();
  const [shown, kept] = child.stdout.tee();
  const [tap, { success }] = await Promise.all([
    new Response(kept).text(),
    child.status,
    shown.pipeTo(Deno.stdout.writable, { preventClose: true }),
  ]);
  const count = (pattern: RegExp): number => tap.match(pattern)?.length ?? 0;
  return counted(
    count(/^(not )?ok \d/gm),
    count(/^not ok \d/gm),
    count(/^ok .* # skip/gm),
    success,
  );
}

await runScript(async () => {
  const options = parseArgs(Deno.args, {
    boolean: ["no-build"],
    string: ["filter"],
    unknown: rejectUnknown("scripts/test [--filter TEXT] [--no-build] [PATH...]"),
  });
  const paths = options._.length > 0 ? options._.map(String) : [join(ROOT, "tests")];
  const files = paths.flatMap(testFilesIn);
  if (!options["no-build"]) await buildQuickly();

  // `&` and nohup leave signals ignored, and freetail would rightly ignore those that the tests send.
  for (const signal of ["HUP", "INT", "QUIT", "TERM"] as const) setDisposition(signal, DEFAULT);
  using state = scratchFolder();
  Deno.env.set("FREETAIL_STATE_DIR", state.path);
  const total: Counts = { passed: 0, failed: 0, skipped: 0 };
  for (const [suffix, run] of [["_test.ts", runDenoTests], [".bats", runBatsTests]] as const) {
    const chosen = files.filter((file) => file.endsWith(suffix));
    if (chosen.length === 0) continue;
    const counts = await run(chosen, options.filter);
    for (const key of ["passed", "failed", "skipped"] as const) total[key] += counts[key];
  }
  const { passed, failed, skipped } = total;
  const isEmpty = passed + failed + skipped === 0;
  if (isEmpty) console.error("Error: no test matches the arguments");
  console.log(`\n${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
  return failed > 0 || isEmpty ? 1 : 0;
});
