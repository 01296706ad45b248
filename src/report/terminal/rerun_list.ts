import { isFailure, type RunEvent } from "../../events.ts";
import { quoteVisibly } from "../../text/shell_quote.ts";
import type { Palette } from "./palette.ts";
import { addressOf, asArgument } from "../common/address.ts";
import { plainLine } from "../common/text.ts";

export interface RerunSettings {
  readonly command: string;
  readonly cwd: string;
  /** Tests ran at once without --isolate, which may be why they failed. */
  readonly sharesFolders: boolean;
}

const MAX_LISTED = 50;
const ISOLATE_ADVICE = "Passes without --jobs? Try --isolate.";

/** The failures of a run, each with a command that runs it again. */
export class RerunList {
  readonly #failures: { title: string; argument?: string }[] = [];
  #count = 0;
  #wasStopped = false;

  constructor(private readonly settings: RerunSettings) {}

  add(event: RunEvent): void {
    if (event.type === "end") this.#wasStopped = event.signal !== undefined;
    if (event.type === "result" && isFailure(event.result.verdict)) {
      const { test } = event.result;
      // A merged report knows neither lines nor whole paths.
      this.#keep(test.title, test.line > 0 ? addressOf(test, this.settings.cwd) : undefined);
    } else if (event.type === "hook-failed") {
      const { hook, title, file } = event.failure;
      // A suite hook belongs to no test file, so only the whole run repeats it.
      this.#keep(title, hook.endsWith("_suite") ? undefined : asArgument(file, this.settings.cwd));
    }
  }

  #keep(title: string, argument: string | undefined): void {
    if (++this.#count <= MAX_LISTED) this.#failures.push({ title, argument });
  }

  render({ failureText, faint, reset }: Palette): string {
    if (this.#count === 0) return "";
    const lines = ["", "Failures:"];
    for (const { title, argument } of this.#failures) {
      lines.push(`${failureText} ✗ ${plainLine(title)}${reset}`);
      if (argument) {
        lines.push(`   ${quoteVisibly(this.settings.command)} ${quoteVisibly(argument)}`);
      }
    }
    const unlisted = this.#count - this.#failures.length;
    if (unlisted > 0) lines.push(`${faint} and ${unlisted} more${reset}`);
    if (this.settings.sharesFolders && !this.#wasStopped) {
      lines.push(`${faint}${ISOLATE_ADVICE}${reset}`);
    }
    return `${lines.join("\n")}\n`;
  }
}
