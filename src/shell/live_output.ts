import { linesWithRealPaths } from "../isolation/safe_renaming.ts";
import { LineBuffer } from "../text/line_buffer.ts";
import { FileTail } from "../system/file_tail.ts";
import { writeOverProgress } from "../system/notify.ts";
import type { Shell } from "./shell.ts";

/** For --live: copies a running shell's output to standard error, each line after a label. */
export class LiveOutput {
  readonly #tail: FileTail;
  readonly #lines = new LineBuffer();

  constructor(private readonly shell: Shell, private readonly label: () => string) {
    this.#tail = new FileTail(shell.outputPath);
  }

  show(): void {
    for (const piece of this.#tail.read()) this.#print(this.#lines.push(piece));
  }

  finish(): void {
    this.show();
    this.#print(this.#lines.flush());
  }

  #print(lines: string): void {
    const real = linesWithRealPaths(lines, this.shell.workspace.copies);
    if (real) writeOverProgress(real.replace(/[^\n]*\n/g, (line) => this.label() + line));
  }
}
