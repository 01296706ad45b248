// Runs bash for the computations that must give exactly the result that bats gets.

import { assignments, type Variables } from "../text/shell_quote.ts";
import { attempt, UserError } from "../errors.ts";
import { decode } from "../text/codec.ts";
import type { Workspace } from "./workspace.ts";

interface FileLine {
  readonly path: string;
  readonly line: number;
}

export class Bash {
  constructor(private readonly path: string, private readonly workspace: Workspace) {}

  /** Which of the texts match a POSIX extended regular expression. */
  matching(regex: string, texts: readonly string[]): boolean[] {
    const [answers = ""] = this.#ask(
      { regex, texts },
      'for text in "${texts[@]}"; do [[ $text =~ $regex ]]; builtin printf %s $?; done',
    );
    if (answers.includes("2")) {
      throw new UserError(`Error: '${regex}' is not a valid regular expression`);
    }
    return [...answers].map((status) => status === "0");
  }

  formatPlaces(definition: string, places: readonly FileLine[]): string[] {
    const formatted = this.#ask(
      { paths: places.map(({ path }) => path), numbers: places.map(({ line }) => `${line}`) },
      `${definition}
      output=reference
      for at in "\${!paths[@]}"; do
        reference=
        bats_format_file_line_reference_custom "\${paths[at]}" "\${numbers[at]}" >&2
        builtin printf '%s\\0' "$reference"
      done`,
    );
    return places.map(({ path, line }, at) => formatted[at] || `${path}, line ${line}`);
  }

  #ask(variables: Variables, code: string): string[] {
    const script = this.workspace.create(
      "question",
      `set +eu\n${assignments(variables)}\n${code}\n`,
    );
    const command = new Deno.Command(this.path, {
      args: [script],
      env: { BASH_ENV: "" },
      stdin: "null",
    });
    return decode(attempt(`run ${this.path}`, () => command.outputSync()).stdout).split("\0");
  }
}
