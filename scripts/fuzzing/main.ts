import { parseArgs } from "@std/cli/parse-args";
import { resolve } from "@std/path";
import { attempt, UserError } from "../../src/errors.ts";
import {
  buildQuickly,
  FREETAIL,
  rejectUnknown,
  runScript,
  scratchFolder,
} from "../toolchain/script.ts";
import type { Extent } from "./batches.ts";
import { describeEditFinding, describeTrials, summarizeEditFinding } from "./edits/describe.ts";
import { EDITS_IN_A_PROJECT, EditSearch } from "./edits/search.ts";
import { buildRelease } from "./modes/release.ts";
import { describeModeFinding, ModeSearch } from "./modes/search.ts";
import { describeObservation, ObserverSearch } from "./observers/search.ts";
import { MISREADINGS, ParserSearch } from "./parser/search.ts";
import { findBash, findBats } from "./programs.ts";
import { describeFigures, describeFinding, headline } from "./suites/describe.ts";
import { Runners } from "./suites/runners.ts";
import { SuiteSearch } from "./suites/search.ts";

const USAGE = `scripts/fuzz [suites|observers|modes|edits|parser] [OPTION...]

  suites     Runs suites of generated faults under bats and freetail. This is the default.
  observers  Compares what generated tests can see of their shell, under bats and freetail.
  modes      Runs both kinds plainly and under --coverage, --changed, --jobs and the like.
  edits      Edits generated projects, and compares --changed with a full run after each edit.
  parser     Gives generated scripts to freetail's parser and to \`bash -n\`.

  --seed N         What to generate. Default: a new one, which is printed.
  --count N        Stop after this many tests, edits or scripts. Default: 500, unless --seconds
                   is given.
  --seconds N      Stop after this long.
  --shrink N       Shrink and show up to this many findings of each kind. Default: 3.
  --jobs N         How many to try at a time. Default: 1.

For all but the parser:
  --list           Also print one line for every finding.
  --cache FOLDER   Keep bats' results there, so that the same seed costs only freetail's time.
  --bats PROGRAM   Compare with this, and not with npm's.
  --freetail PROGRAM  Try this, and do not build.
  --release COMMIT    With modes: also compare with this commit, built from git.
  --project N      With edits: try only this project of the seed.
  --keep FOLDER    With --project: leave it in this new folder, as it is after the last edit.

FREETAIL_SHELL chooses the bash. The exit status is 1 if anything was found.`;

const options = (): ReturnType<typeof parseArgs<Switch, Text>> =>
  parseArgs(Deno.args, { boolean: SWITCHES, string: TEXTS, unknown: rejectUnknown(USAGE) });

const SWITCHES = ["help", "list"] as const;
const TEXTS = [
  "seed",
  "count",
  "seconds",
  "shrink",
  "jobs",
  "cache",
  "bats",
  "freetail",
  "release",
  "project",
  "keep",
] as const;
type Switch = typeof SWITCHES[number];
type Text = typeof TEXTS[number];
type Options = ReturnType<typeof options>;

function wholeNumber(given: Options, name: Text, fallback: number, least = 1): number {
  const text = given[name];
  if (text === undefined) return fallback;
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new UserError(`Error: --${name} takes a whole number from ${least}, not '${text}'`);
}

async function runnersFor(given: Options, seed: number): Promise<Runners> {
  const [bats, bash] = await Promise.all([findBats(given.bats), findBash()]);
  if (!given.freetail) await buildQuickly();
  console.log(`Seed ${seed}, against ${bats.version} on ${bash.path}`);
  return new Runners(resolve(given.freetail ?? FREETAIL), bats, bash, given.cache);
}

async function fuzzSuites(
  given: Options,
  seed: number,
  extent: Extent,
  most: number,
): Promise<number> {
  const search = new SuiteSearch(await runnersFor(given, seed));
  await search.run(seed, extent, () => {
    if (!Deno.stderr.isTerminal()) return;
    const progress = `${search.tests} tests, ${search.findings.length} findings\r`;
    Deno.stderr.writeSync(new TextEncoder().encode(progress));
  });
  console.log(`\n${describeFigures(search)}`);
  if (given.list) console.log(`\n${search.findings.map(headline).sort().join("\n")}`);
  for await (const { finding, alike } of search.shrunk(most)) {
    console.log(`\n${alike} like this. ${describeFinding(finding)}`);
  }
  return search.findings.length;
}

async function fuzzObservers(
  given: Options,
  seed: number,
  extent: Extent,
  most: number,
): Promise<number> {
  const search = new ObserverSearch(await runnersFor(given, seed));
  await search.run(seed, extent);
  const { tests, findings, explained } = search;
  console.log(`\n${tests} tests, of which ${findings.length} see what they do not under bats`);
  for (const [row, { length }] of Map.groupBy(explained, (row) => row)) {
    console.log(`${length} differ by a row in docs/compatibility.md: ${row}`);
  }
  if (given.list) console.log(`\n${findings.map(describeObservation).join("\n")}`);
  for await (const finding of search.shrunk(most)) console.log(`\n${describeObservation(finding)}`);
  return findings.length;
}

async function fuzzModes(
  given: Options,
  seed: number,
  extent: Extent,
  most: number,
): Promise<number> {
  const runners = await runnersFor(given, seed);
  using scratch = scratchFolder();
  const earlier = given.release && await buildRelease(given.release, scratch.path);
  const search = new ModeSearch(
    runners,
    earlier ? new Runners(earlier, runners.bats, runners.bash) : undefined,
  );
  await search.run(seed, extent);
  const { tests, findings, corrected } = search;
  console.log(`\n${tests} tests, and ${findings.length} differences from a plain run`);
  if (earlier) {
    console.log(`${corrected} verdicts of ${given.release} that bats does not give either`);
  }
  for (const ofMode of Map.groupBy(findings, ({ mode }) => mode).values()) {
    const shortest = ofMode.sort((a, b) => a.test.length - b.test.length);
    for (const each of shortest.slice(0, given.list ? undefined : most)) {
      console.log(`\n${describeModeFinding(each)}`);
    }
  }
  return findings.length;
}

async function fuzzEdits(
  given: Options,
  seed: number,
  extent: Extent,
  most: number,
): Promise<number> {
  if (given.keep !== undefined && given.project === undefined) {
    throw new UserError("Error: --keep needs --project");
  }
  const bash = await findBash();
  if (!given.freetail) await buildQuickly();
  const program = given.freetail ?? FREETAIL;
  const search = new EditSearch(
    attempt(`find ${program}`, () => Deno.realPathSync(program)),
    bash,
    seed,
  );
  console.log(`Seed ${seed}, on ${bash.path}`);
  if (given.project === undefined) await search.run(extent);
  else {
    const project = wholeNumber(given, "project", 0, 0);
    const keep = given.keep === undefined ? undefined : newFolder(given.keep);
    await search.replay({ project, keep }, Math.min(extent.inputs, EDITS_IN_A_PROJECT));
    if (keep) console.log(`${keep}/changed runs --changed there again`);
  }
  const { findings } = search;
  console.log(`\n${describeTrials(search)}`);
  if (given.list) console.log(`\n${findings.map(summarizeEditFinding).join("\n")}`);
  for (const ofKind of Map.groupBy(findings, ({ kind }) => kind).values()) {
    for (const each of ofKind.slice(0, most)) console.log(`\n${describeEditFinding(each)}`);
  }
  return findings.length;
}

function newFolder(path: string): string {
  attempt(`create ${path}`, () => Deno.mkdirSync(path));
  return Deno.realPathSync(path);
}

async function fuzzParser(_: Options, seed: number, extent: Extent, most: number): Promise<number> {
  const bash = await findBash();
  const search = new ParserSearch(bash);
  console.log(`Seed ${seed}, against ${bash.path} -n`);
  await search.run(seed, extent);
  const { scripts, valid, doubted, findings } = search;
  console.log(`\n${scripts} scripts, ${valid} of them valid; the parser has doubts of ${doubted}`);
  for (const [kind, meaning] of Object.entries(MISREADINGS)) {
    console.log(`${findings.filter((finding) => finding.kind === kind).length} ${meaning}`);
  }
  for await (const { kind, script } of search.shrunk(most)) {
    console.log(`${kind}: ${JSON.stringify(script)}`);
  }
  return findings.length;
}

await runScript(async () => {
  const given = options();
  if (given.help) return console.log(`Usage: ${USAGE}`);
  const mode = given._.join(" ") || "suites";
  const fuzz = new Map(
    Object.entries({
      suites: fuzzSuites,
      observers: fuzzObservers,
      modes: fuzzModes,
      edits: fuzzEdits,
      parser: fuzzParser,
    }),
  ).get(mode);
  if (!fuzz) throw new UserError(`Error: there is no mode '${mode}'\nUsage: ${USAGE}`);
  const seed = wholeNumber(given, "seed", Math.floor(Math.random() * 1e6), 0);
  const extent = {
    inputs: wholeNumber(given, "count", given.seconds ? Infinity : 500),
    seconds: wholeNumber(given, "seconds", Infinity),
    jobs: wholeNumber(given, "jobs", 1),
  };
  return await fuzz(given, seed, extent, wholeNumber(given, "shrink", 3, 0)) > 0 ? 1 : 0;
});
