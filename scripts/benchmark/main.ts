import { parseArgs } from "@std/cli/parse-args";
import { join } from "@std/path";
import { UserError } from "../../src/errors.ts";
import {
  buildQuickly,
  FREETAIL,
  mustRun,
  rejectUnknown,
  ROOT,
  runScript,
  scratchFolder,
} from "../toolchain/script.ts";
import { type Finding, ROWS } from "./rows.ts";
import { Workloads } from "./workloads.ts";

const COLUMN_WIDTHS = [9, 35, 27, 9, 10];

function printLine(...cells: string[]): void {
  console.log(cells.map((cell, at) => cell.padEnd(COLUMN_WIDTHS[at] ?? 0)).join(" "));
}

function isMet({ figure, target }: Finding): boolean {
  return "atLeast" in target ? figure >= target.atLeast : figure <= target.atMost;
}

function printFinding(row: string, finding: Finding): void {
  const { workload, detail, figure, unit, target } = finding;
  const bound = "atLeast" in target ? `>= ${target.atLeast}` : `<= ${target.atMost}`;
  const verdict = isMet(finding) ? "met" : "missed";
  printLine(row, workload, detail, figure.toPrecision(3) + unit, bound + unit, verdict);
}

/** Running freetail here also unpacks it, which no row should pay for. */
async function describeContestants(bats: string): Promise<string> {
  const versions = [FREETAIL, bats, "bash"].map(async (program) =>
    (await mustRun(`run ${program}`, program, { args: ["--version"] })).split("\n")[0]
  );
  return [...await Promise.all(versions), `${navigator.hardwareConcurrency} CPUs`].join("; ");
}

await runScript(async () => {
  const options = parseArgs(Deno.args, {
    boolean: ["no-build"],
    string: ["runs", "bats"],
    unknown: rejectUnknown("scripts/bench [--runs N] [--bats PATH] [--no-build] [ROW...]"),
  });
  const runs = Number(options.runs ?? 3);
  if (!Number.isInteger(runs) || runs < 1) {
    throw new UserError(`Error: --runs takes a whole number from 1, not '${options.runs}'`);
  }
  const bats = options.bats ?? join(ROOT, "node_modules/bats/bin/bats");
  const known = Object.keys(ROWS);
  const rows = options._.length > 0 ? options._.map(String) : known;
  const unknown = rows.find((row) => !known.includes(row));
  if (unknown) throw new UserError(`Error: there is no row ${unknown}. Rows: ${known.join(", ")}`);
  if (!options["no-build"]) await buildQuickly();

  using scratch = scratchFolder();
  using state = scratchFolder();
  Deno.env.set("FREETAIL_STATE_DIR", state.path);
  console.log(`${await describeContestants(bats)}; medians of ${runs}\n`);
  printLine("row", "workload", "measured", "figure", "target", "verdict");
  let allMet = true;
  for (const row of rows) {
    for (const finding of await ROWS[row]?.(new Workloads(scratch.path), runs, bats) ?? []) {
      printFinding(row, finding);
      allMet &&= isMet(finding);
    }
  }
  return allMet ? 0 : 1;
});
