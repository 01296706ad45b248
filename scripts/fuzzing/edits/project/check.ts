/** Shell code that prints something of the project, and what it prints while nothing is broken. */
export interface Check {
  /** One line, which ends with status 0 and reads no standard input. */
  readonly code: string;
  readonly expected: readonly string[];
  /** How it depends on the project, outermost first, for reports. */
  readonly traits: readonly string[];
  /** It cannot go in a script that `sh` or `env -i` runs. */
  readonly needsTestEnvironment?: boolean;
  /** Lines that it needs elsewhere in the suite. */
  readonly prerequisites?: readonly Prerequisite[];
}

export interface Prerequisite {
  readonly site: "top level" | "setup" | "setup_file" | "setup_suite";
  readonly code: string;
}

/** What a check gets from the path or the other check that it is built on. */
export type Inherited = Omit<Check, "code" | "expected">;

export function inherit(...parts: readonly Inherited[]): Inherited {
  return {
    traits: parts.flatMap(({ traits }) => traits),
    needsTestEnvironment: parts.some((part) => part.needsTestEnvironment),
    prerequisites: parts.flatMap(({ prerequisites = [] }) => prerequisites),
  };
}
