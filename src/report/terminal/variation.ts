import { isFailure, type Reporter, type RunEvent, type TestCase } from "../../events.ts";
import { pathWithin, plainLine } from "../common/text.ts";

interface History {
  readonly test: TestCase;
  runs: number;
  failures: number;
}

/** For --repeat: names the tests that both passed and failed. */
export class VariationReporter implements Reporter {
  readonly #histories = new Map<string, History>();

  constructor(private readonly notify: (message: string) => void, private readonly cwd: string) {}

  report(event: RunEvent): void {
    if (event.type === "end" && !event.signal) this.#describe();
    if (event.type !== "result") return;
    const { test, verdict } = event.result;
    const key = `${test.file}\0${test.id}`;
    const history = this.#histories.get(key) ?? { test, runs: 0, failures: 0 };
    this.#histories.set(key, history);
    history.runs++;
    if (isFailure(verdict)) history.failures++;
  }

  #describe(): void {
    const lines = [...this.#histories.values()]
      .filter(({ runs, failures }) => failures > 0 && failures < runs)
      .map(({ test, runs, failures }) => {
        const name = plainLine(`${pathWithin(this.cwd, test.file)}:${test.line} ${test.title}`);
        return `\n  ${name}: failed ${failures} of ${runs} times`;
      });
    this.notify(
      lines.length > 0 ? `the verdict varied for:${lines.join("")}` : "no test's verdict varied",
    );
  }
}
