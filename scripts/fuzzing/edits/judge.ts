// Compares a run of --changed with a full run of the same files, test by test.

import type { Report, Verdict } from "./runner.ts";

export const FAULTS = {
  miss: "fails in a full run, and --changed left it out",
  verdict: "gets another verdict from --changed than from a full run",
  crash: "ended without a summary",
} as const;

export interface Fault {
  readonly type: keyof typeof FAULTS;
  readonly test?: Verdict;
}

export interface Judgement {
  readonly tests: number;
  readonly leftOut: number;
  readonly faults: readonly Fault[];
}

export function hasPassed({ isComplete, verdicts }: Report): boolean {
  return isComplete && verdicts.every((verdict) => verdict.hasPassed);
}

export function judge(changed: Report, full: Report): Judgement {
  if (!changed.isComplete || !full.isComplete) {
    return { tests: 0, leftOut: 0, faults: [{ type: "crash" }] };
  }
  const find = ({ verdicts }: Report, { file, name }: Verdict): Verdict | undefined =>
    verdicts.find((each) => each.file === file && each.name === name);
  const absent = full.verdicts.filter((test) => !find(changed, test));
  const differing = changed.verdicts.filter((test) =>
    find(full, test)?.hasPassed !== test.hasPassed
  );
  return {
    tests: full.verdicts.filter(({ isHook }) => !isHook).length,
    leftOut: absent.filter(({ isHook }) => !isHook).length,
    faults: [
      ...absent.filter((test) => !test.hasPassed).map((test): Fault => ({ type: "miss", test })),
      ...differing.map((test): Fault => ({ type: "verdict", test })),
    ],
  };
}
