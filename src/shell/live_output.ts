import { LineBuffer } from "../text/line_buffer.ts";
import { FileTail } from "../system/file_tail.ts";
import { interject } from "../system/notify.ts";

/** For --live: copies a running shell's output to standard error, each line after a label. */
export class LiveOutput {
  readonly #tail: FileTail;
  readonly #lines = new LineBuffer();

  constructor(path: string, private readonly label: () => string) {
    this.#tail = new FileTail(path);
  }

  show(): void {
    for (const piece of this.#tail.read()) this.#print(this.#lines.push(piece));
  }

  finish(): void {
    this.show();
    this.#print(this.#lines.flush());
  }

  #print(lines: string): void {
    if (lines) interject(lines.replace(/[^\n]*\n/g, (line) => this.label() + line));
  }
}
