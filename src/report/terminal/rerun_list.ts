import { isFailure, type RunEvent } from "../../events.ts";
import type { Palette } from "./palette.ts";
import { pathWithin, plainLine } from "../common/text.ts";

const MAX_LISTED = 50;

/** The failures of a run, each with a command that runs it again. */
export class RerunList {
  readonly #failures: { title: string; argument?: string }[] = [];
  #count = 0;

  constructor(private readonly command: string, private readonly cwd: string) {}

  add(event: RunEvent): void {
    if (event.type === "result" && isFailure(event.result.verdict)) {
      const { title, file, line } = event.result.test;
      // A merged report knows neither lines nor whole paths.
      this.#keep(title, line > 0 ? `${this.#path(file)}:${line}` : undefined);
    } else if (event.type === "hook-failed") {
      const { hook, title, file } = event.failure;
      // A suite hook belongs to no test file, so only the whole run repeats it.
      this.#keep(title, hook.endsWith("_suite") ? undefined : this.#path(file));
    }
  }

  #keep(title: string, argument: string | undefined): void {
    if (++this.#count <= MAX_LISTED) this.#failures.push({ title, argument });
  }

  #path(file: string): string {
    const path = pathWithin(this.cwd, file);
    return path.startsWith("-") ? `./${path}` : path;
  }

  render({ failureText, faint, reset }: Palette): string {
    if (this.#count === 0) return "";
    const lines = ["", "Failures:"];
    for (const { title, argument } of this.#failures) {
      lines.push(`${failureText} ✗ ${plainLine(title)}${reset}`);
      if (argument) lines.push(`   ${quoted(this.command)} ${quoted(argument)}`);
    }
    const unlisted = this.#count - this.#failures.length;
    if (unlisted > 0) lines.push(`${faint} and ${unlisted} more${reset}`);
    return `${lines.join("\n")}\n`;
  }
}

function quoted(word: string): string {
  if (/^[\w./:@%+,-]+$/.test(word)) return word;
  // Control characters and bytes that are not UTF-8 would not survive copying from a terminal.
  const unprintable = /[^ -~\x80-\udc7f\udd00-\u{10ffff}]/gu;
  if (word.search(unprintable) < 0) return `'${word.replaceAll("'", "'\\''")}'`;
  const asByte = (character: string): string =>
    `\\x${(character.charCodeAt(0) & 0xff).toString(16).padStart(2, "0")}`;
  return `$'${word.replace(/['\\]/g, "\\$&").replace(unprintable, asByte)}'`;
}
