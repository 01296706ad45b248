import { attempt } from "../errors.ts";
import type { Output, Reporter, RunEvent } from "../events.ts";
import { encode, toUnicode } from "../text/codec.ts";
import { sinkOf } from "../text/sink.ts";

const MAX_NAME_BYTES = 255;

/** Saves each try's output, as it was printed, in a file named as bats names it. */
export class SavedOutputsReporter implements Reporter {
  constructor(private readonly folder: string) {}

  report(event: RunEvent): void {
    if (event.type !== "result") return;
    const { test, output, failedAttempts } = event.result;
    failedAttempts.forEach((attempt, index) => {
      this.#save(`${test.number}-try${index + 1}-${test.title}`, attempt.output);
    });
    this.#save(`${test.number}-${test.title}`, output);
  }

  #save(name: string, output: Output): void {
    const path = `${this.folder}/${fileName(name)}`;
    using file = attempt(`create ${path}`, () => Deno.createSync(path));
    const sink = sinkOf(file, path);
    for (const chunk of output.chunks()) sink.write(chunk);
  }
}

/** A name that is too long is cut. The number at its start keeps it unique. */
function fileName(name: string): string {
  const characters = [...toUnicode(name).replaceAll("/", "%2F")].slice(0, MAX_NAME_BYTES);
  while (encode(`${characters.join("")}.log`).length > MAX_NAME_BYTES) characters.pop();
  return `${characters.join("")}.log`;
}
