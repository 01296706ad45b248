// A generated suite as a set of choices, which can be drawn from a seed and made smaller.

import type { Random } from "../random.ts";
import { shortened } from "../shrink.ts";
import { type Context, CONTEXTS } from "./contexts.ts";
import { type Fault, FAULTS } from "./faults.ts";
import { type Option, OPTIONS } from "./options.ts";

const TESTS_IN_A_FILE = 30;
const TEST_SITES = ["test", "test", "test", "test", "setup", "teardown"] as const;
const HOOK_SITES = [
  "top level",
  "setup_file",
  "teardown_file",
  "setup_suite",
  "teardown_suite",
] as const;

export type Site = (typeof TEST_SITES | typeof HOOK_SITES)[number];

/** One test, with one fault. */
export interface Probe {
  readonly fault: Fault;
  /** Innermost first. */
  readonly contexts: readonly Context[];
  readonly site: Site;
}

/** One test file with its helpers. A fault outside a test's own code has a suite to itself. */
export interface Suite {
  readonly probes: readonly Probe[];
  /** Set at the file's top level. */
  readonly options: readonly Option[];
  /** Hooks that pass. */
  readonly hooks: readonly ("setup" | "teardown" | "bats::on_failure")[];
}

/** Every fourth suite has many tests. The others have one, and so an exit status that tells. */
export function generateSuite(random: Random, iteration: number, bashVersion: number): Suite {
  const available = <T extends { since?: number }>(all: readonly T[]): T[] =>
    all.filter(({ since = 0 }) => since <= bashVersion);
  const probe = (sites: readonly Site[]): Probe => ({
    fault: random.pick(available(FAULTS)),
    contexts: random.several(0, 4, () => random.pick(available(CONTEXTS), (c) => c.weight ?? 1)),
    site: random.pick(sites),
  });
  return {
    probes: iteration % 4 === 0
      ? random.several(TESTS_IN_A_FILE, TESTS_IN_A_FILE, () => probe(TEST_SITES))
      : [probe([...HOOK_SITES, "test", "setup", "teardown"])],
    options: random.chance(0.3) ? [random.pick(available(OPTIONS))] : [],
    hooks: (["setup", "teardown", "bats::on_failure"] as const).filter(() => random.chance(0.3)),
  };
}

/** Smaller suites in which the probe at `at`, or a smaller one, is still there. */
export function* smallerSuites({ suite, at }: Spot): Generator<Spot> {
  const probe = suite.probes[at];
  if (!probe) return;
  const among = (probes: readonly Probe[]): Spot => ({
    suite: { ...suite, probes },
    at: probes.indexOf(probe),
  });
  if (suite.probes.length > 1) yield among([probe]);
  for (const probes of shortened(suite.probes)) if (probes.includes(probe)) yield among(probes);
  for (const hooks of shortened(suite.hooks)) yield { suite: { ...suite, hooks }, at };
  for (const options of shortened(suite.options)) yield { suite: { ...suite, options }, at };
  const changed = (change: Partial<Probe>): Spot => ({
    suite: { ...suite, probes: suite.probes.with(at, { ...probe, ...change }) },
    at,
  });
  for (const contexts of shortened(probe.contexts)) yield changed({ contexts });
  if (probe.site !== "test") yield changed({ site: "test" });
  const [plainest] = FAULTS;
  if (plainest && probe.fault !== plainest) yield changed({ fault: plainest });
}

function trapsExit({ name }: Option | Context): boolean {
  return /\bEXIT\b/.test(name);
}

export function trapsExitAtTopLevel({ suite, at }: Spot): boolean {
  const { site, contexts = [] } = suite.probes[at] ?? {};
  return [...suite.options, ...site === "top level" ? contexts : []].some(trapsExit);
}

/** These probes of the suite, without the EXIT traps under which bats loses their results. */
export function withoutExitTraps(suite: Suite, probes: readonly Probe[]): Suite {
  return {
    ...suite,
    options: suite.options.filter((option) => !trapsExit(option)),
    probes: probes.map((probe) => ({
      ...probe,
      contexts: probe.contexts.filter((each) => !trapsExit(each)),
    })),
  };
}

/** One probe of a suite. */
export interface Spot {
  readonly suite: Suite;
  readonly at: number;
}

/** The names of the choices that made a probe. */
export function traitsOf({ suite, at }: Spot): string[] {
  return suite.probes.slice(at, at + 1).flatMap(({ fault, contexts, site }) => [
    fault.text.replace(/^>/gm, "").replace(/\n\s*/g, " ⏎ "),
    ...contexts.map(({ name }) => name),
    `in ${site}`,
    ...suite.options.map(({ name }) => name),
    ...suite.hooks.map((hook) => `with ${hook}`),
  ]);
}
