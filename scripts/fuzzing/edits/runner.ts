// Runs freetail on a workspace, and reads its JSON report.

import { join } from "@std/path";
import { TEST_FOLDER } from "./project/suite.ts";
import type { Workspace } from "./workspace.ts";

const LIMIT_SECONDS = 120;

export interface Verdict {
  readonly file: string;
  /** A test's title, or the name of a hook that failed. */
  readonly name: string;
  readonly hasPassed: boolean;
  readonly isHook: boolean;
}

export interface Report {
  readonly verdicts: readonly Verdict[];
  /** The run reached its summary. */
  readonly isComplete: boolean;
  readonly stderr: string;
  /** The lines of the report that tell of a failure. */
  readonly failures: string;
}

interface Event {
  readonly type: string;
  readonly file: string;
  readonly name?: string;
  readonly hook?: string;
  readonly outcome?: string;
}

export class Runner {
  /** `cache` is where the executable unpacks, which would else be once in each project's HOME. */
  constructor(
    readonly freetail: string,
    readonly cache: string,
    readonly workspace: Workspace,
    readonly flags: readonly string[],
  ) {}

  runChanged(...more: string[]): Promise<Report> {
    return this.#run(this.#arguments("state", ["--changed", ...more]));
  }

  /** This run has its own store, so that it tells --changed nothing. */
  runAll(): Promise<Report> {
    return this.#run(this.#arguments("state-of-full-runs", []));
  }

  /** A shell script that runs --changed as `runChanged` does, with the arguments that it is given. */
  get script(): string {
    const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;
    const variables = Object.entries(this.#environment).map((pair) => pair.join("="));
    const words = [...variables, this.freetail, ...this.#arguments("state", ["--changed"])];
    return `#!/bin/sh\ncd ${quoted(this.workspace.settings.root)} &&\n` +
      `  exec env -i ${words.map(quoted).join(" ")} "$@"\n`;
  }

  get #environment(): Record<string, string> {
    return { ...this.workspace.environment, FREETAIL_CACHE: this.cache };
  }

  #arguments(store: string, more: readonly string[]): string[] {
    return [...this.flags, "--state-dir", join(this.workspace.base, store), ...more, TEST_FOLDER];
  }

  async #run(args: readonly string[]): Promise<Report> {
    const child = new Deno.Command(this.freetail, {
      args: ["--formatter", "json", ...args],
      cwd: this.workspace.settings.root,
      clearEnv: true,
      env: this.#environment,
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
      // The run gets its own process group, so that all of it can be ended if it hangs.
      detached: true,
    }).spawn();
    const timer = setTimeout(() => Deno.kill(-child.pid, "SIGKILL"), LIMIT_SECONDS * 1000);
    const { stdout, stderr } = await child.output();
    clearTimeout(timer);
    const decoder = new TextDecoder();
    const lines = decoder.decode(stdout).match(/^\{.*\}$/gm) ?? [];
    const events = lines.map((line): Event => JSON.parse(line));
    const isVerdict = ({ type }: Event): boolean =>
      ["result", "not-run", "hook-failed"].includes(type);
    return {
      verdicts: events.filter(isVerdict).map(({ file, name, hook, outcome }) => ({
        file,
        name: name ?? hook ?? "",
        hasPassed: outcome === "passed",
        isHook: name === undefined,
      })),
      isComplete: events.some(({ type }) => type === "end"),
      stderr: decoder.decode(stderr).trim(),
      failures: lines.filter((line) => line.includes('"failure"')).join("\n"),
    };
  }
}
