// bats' `.bats/run-logs`: a file for each finished run, named by its time, with a line a test:
//
//   passed PATH<tab>ID      failed PATH<tab>ID      status-filtered STATUS PATH<tab>ID

import { existsSync } from "@std/fs";
import { dirname, join } from "@std/path";
import { attempt } from "../errors.ts";
import { isFailure, type Reporter, type RunEvent } from "../events.ts";
import { decode, encode } from "../text/codec.ts";

export const STATUSES = ["failed", "passed", "missed"] as const;
export type Status = typeof STATUSES[number];

interface Logged {
  readonly file: string;
  readonly id: string;
}

export class RunLog implements Reporter {
  readonly folder: string;
  readonly #lines: string[] = [];

  constructor(firstTestFile: string) {
    this.folder = join(dirname(firstTestFile), ".bats/run-logs");
  }

  get isKept(): boolean {
    return existsSync(this.folder, { isDirectory: true });
  }

  /** The tests with that status in the last run, and new ones. Undefined if there was no run. */
  select<T extends Logged>(tests: readonly T[], status: Status): T[] | undefined {
    const last = this.#names().at(-1);
    if (last === undefined) return undefined;
    const path = join(this.folder, last);
    const logged = new Set(
      decode(attempt(`read ${path}`, () => Deno.readFileSync(path))).split("\n"),
    );
    const excluding = ["passed", "failed", `status-filtered ${status}`].filter((s) => s !== status);
    return tests.filter((test) => {
      const excluded = excluding.some((prefix) => logged.has(lineOf(prefix, test)));
      if (excluded) this.#lines.push(lineOf(`status-filtered ${status}`, test));
      return !excluded;
    });
  }

  report(event: RunEvent): void {
    if (event.type === "result") {
      const { verdict, test } = event.result;
      this.#lines.push(lineOf(isFailure(verdict) ? "failed" : "passed", test));
    } else if (event.type === "end" && !event.signal) {
      const path = join(this.folder, this.#newName());
      const bytes = encode(this.#lines.map((line) => `${line}\n`).join(""));
      attempt(`write ${path}`, () => Deno.writeFileSync(path, bytes));
    }
  }

  #names(): string[] {
    return attempt(`list ${this.folder}`, () => [...Deno.readDirSync(this.folder)])
      .map(({ name }) => name).filter((name) => name.endsWith(".log")).sort();
  }

  /** A later run within the same second gets a name that sorts later in every locale. */
  #newName(): string {
    const time = `${new Date().toISOString().slice(0, 19).replace("T", " ")} UTC`;
    const earlier = this.#names().filter((name) => name.startsWith(time)).length;
    return earlier === 0 ? `${time}.log` : `${time}.run${String(earlier + 1).padStart(3, "0")}.log`;
  }
}

function lineOf(prefix: string, { file, id }: Logged): string {
  // A newline in a path would otherwise split the entry.
  return `${prefix} ${file}\t${id}`.replaceAll("\n", "\\n");
}
