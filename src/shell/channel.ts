import { type Announcement, ANNOUNCEMENT_MARK, decodeAnnouncement } from "../protocol/orders.ts";
import { StreamDecoder } from "../text/codec.ts";
import { LineBuffer } from "../text/line_buffer.ts";

const ANNOUNCEMENT = new RegExp(`${ANNOUNCEMENT_MARK}(\\d+) ([^\\n]*)\\n`, "g");

/**
 * The suite shell's standard output. It carries FD 3 text and, in order with it, the lanes'
 * announcements, so all of a test's text arrives before its exit does.
 */
export class Channel {
  readonly #decoder = new StreamDecoder();
  readonly #lines = new LineBuffer();
  #pending = "";

  constructor(
    private readonly onText: (lines: string) => void,
    private readonly onAnnouncement: (lane: number, announcement: Announcement) => void,
  ) {}

  push(bytes: Uint8Array): void {
    const text = this.#pending + this.#decoder.push(bytes);
    let at = 0;
    for (const match of text.matchAll(ANNOUNCEMENT)) {
      this.#forward(text.slice(at, match.index));
      this.onAnnouncement(Number(match[1]), decodeAnnouncement(match[2] ?? ""));
      at = match.index + match[0].length;
    }
    const rest = text.slice(at);
    const nul = rest.lastIndexOf("\0");
    const tail = nul < 0 ? "" : rest.slice(nul);
    const isCutShort = !tail.includes("\n") &&
      ANNOUNCEMENT_MARK.startsWith(tail.slice(0, ANNOUNCEMENT_MARK.length));
    this.#pending = isCutShort ? tail : "";
    this.#forward(rest.slice(0, rest.length - this.#pending.length));
  }

  /** Ends a line that its writer left unfinished. */
  flush(): void {
    const line = this.#lines.flush();
    if (line) this.onText(line);
  }

  #forward(text: string): void {
    const lines = this.#lines.push(text.replaceAll("\0", ""));
    if (lines) this.onText(lines);
  }
}
