export interface Mode {
  readonly flags: readonly string[];
  /** It sets a DEBUG trap and functrace under `run` too, where a test can see them. */
  readonly hasProbe?: boolean;
  /** The first bash that has it, as 401 for 4.1. */
  readonly since?: number;
}

/** The ways of running a suite that must not change its verdicts. A new one belongs here. */
export const MODES: readonly Mode[] = [
  { flags: ["--coverage"], hasProbe: true, since: 401 },
  { flags: ["--changed"], hasProbe: true },
  { flags: ["--jobs", "2"] },
  { flags: ["--isolate"] },
  { flags: ["--isolate-project"] },
];
