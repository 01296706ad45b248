import { OutputClosed, reasonOf, UserError } from "../errors.ts";
import { encode } from "./codec.ts";

/** Somewhere to write text. Writes are synchronous, so nothing is lost at exit. */
export interface Sink {
  write(text: string): void;
}

interface SyncWriter {
  writeSync(bytes: Uint8Array): number;
}

const RETRY_MILLISECONDS = 2;

export function writeAll(writer: SyncWriter, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writer.writeSync(bytes.subarray(written));
    } catch (error) {
      // Another program may have left the terminal or pipe in non-blocking mode.
      if (!(error instanceof Deno.errors.WouldBlock)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

/** Throws OutputClosed when the reader has gone, and a UserError when the disk is full. */
export function sinkOf(writer: SyncWriter, name: string): Sink {
  return {
    write(text: string): void {
      try {
        writeAll(writer, encode(text));
      } catch (error) {
        if (error instanceof Deno.errors.BrokenPipe) throw new OutputClosed();
        throw new UserError(`Error: cannot write to ${name}: ${reasonOf(error)}`);
      }
    },
  };
}

export const stdout: Sink = sinkOf(Deno.stdout, "standard output");

export const stderr: Sink = {
  write(text: string): void {
    try {
      writeAll(Deno.stderr, encode(text));
    } catch {
      // There is nowhere to report a failure to write to standard error.
    }
  },
};
