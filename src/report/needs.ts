import type { ReportOptions } from "./options.ts";

/** What the chosen formats need a run to provide. Each costs time, so it is left out otherwise. */
export interface Needs {
  /** A failure's `explanation`, `lastOutput` and `hints`. */
  readonly explanations: boolean;
  readonly passingOutput: boolean;
  /** The functions that a formatter written for bats may source. */
  readonly formatterSupport: boolean;
}

export function needsOf(options: ReportOptions): Needs {
  const formats = [options.format, ...options.reportFormats];
  const hasAny = (...names: string[]): boolean => names.some((name) => formats.includes(name));
  return {
    explanations: options.explain || hasAny("pretty", "dots", "json"),
    passingOutput: options.showPassingOutput || options.gatherOutputsIn !== undefined ||
      hasAny("json", "html"),
    formatterSupport: formats.some((format) => format.startsWith("/")),
  };
}
