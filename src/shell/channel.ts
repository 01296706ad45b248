import { StreamDecoder } from "../text/codec.ts";
import { LineBuffer } from "../text/line_buffer.ts";

const MARK = "\0freetail:";
const NEWS = /\0freetail:(\d+) ([^\n]*)\n/g;

/**
 * The suite shell's standard output. It carries FD 3 text and, in order with it, the lanes' news,
 * so a test's last words always arrive before the news of its end.
 */
export class Channel {
  readonly #decoder = new StreamDecoder();
  readonly #lines = new LineBuffer();
  #held = "";

  constructor(
    private readonly onText: (lines: string) => void,
    private readonly onNews: (lane: number, news: string) => void,
  ) {}

  push(bytes: Uint8Array): void {
    const text = this.#held + this.#decoder.push(bytes);
    let at = 0;
    for (const match of text.matchAll(NEWS)) {
      this.#passOn(text.slice(at, match.index));
      this.onNews(Number(match[1]), match[2]);
      at = match.index + match[0].length;
    }
    const rest = text.slice(at);
    const nul = rest.lastIndexOf("\0");
    const maybeNews = nul < 0 ? "" : rest.slice(nul);
    const isCutShort = !maybeNews.includes("\n") &&
      MARK.startsWith(maybeNews.slice(0, MARK.length));
    this.#held = isCutShort ? maybeNews : "";
    this.#passOn(rest.slice(0, rest.length - this.#held.length));
  }

  /** Ends a line that its writer left unfinished. */
  flush(): void {
    const line = this.#lines.flush();
    if (line) this.onText(line);
  }

  #passOn(text: string): void {
    const lines = this.#lines.push(text.replaceAll("\0", ""));
    if (lines) this.onText(lines);
  }
}
