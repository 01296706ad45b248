import { attempt, UserError } from "../../errors.ts";
import { decodeSaved, lineOfStrayByte, NOT_TEXT } from "../../text/saved_text.ts";

export type Table = Readonly<Record<string, unknown>>;

/** The keys that lead to a value, from the top of the file. */
export type KeyPath = readonly string[];

/** A parsed TOML file that can say where a key is written. */
export class TomlFile {
  private constructor(
    private readonly shownAs: string,
    private readonly text: string,
    readonly table: Table,
    private readonly parse: (text: string) => Table,
  ) {}

  static async read(path: string, shownAs: string): Promise<TomlFile> {
    // Imported here, so that a project with no file pays nothing for it.
    const { parse, TomlError } = await import("smol-toml");
    const text = decodeSaved(attempt(`read ${shownAs}`, () => Deno.readFileSync(path)));
    if (text === undefined) throw new UserError(`Error: ${shownAs}: ${NOT_TEXT}`);
    const strayLine = lineOfStrayByte(text);
    if (strayLine !== undefined) {
      throw new UserError(
        `Error: ${shownAs}:${strayLine}: this line is not UTF-8. Save the file as UTF-8.`,
      );
    }
    try {
      return new TomlFile(shownAs, text, parse(text), parse);
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const reason = error.message.replace(/^Invalid TOML document: |\n.*/gs, "");
      const line = text.split("\n")[error.line - 1] ?? "";
      throw new UserError(
        `Error: ${shownAs}:${error.line}: not valid TOML: ${reason}${adviceOn(line)}`,
      );
    }
  }

  errorAt(keys: KeyPath, problem: string): UserError {
    return new UserError(`Error: ${this.placeOf(keys)}: ${problem}`);
  }

  /** The parser keeps no positions, so this finds the shortest start of the file that has the key. */
  placeOf(keys: KeyPath): string {
    const lines = this.text.split("\n");
    let linesWithout = 0;
    for (let count = 1; count <= Math.min(lines.length, MAX_LINES_SEARCHED); count++) {
      const start = this.#tryToParse(lines.slice(0, count).join("\n"));
      if (start === undefined) continue;
      if (valueAt(start, keys) !== undefined) return `${this.shownAs}:${linesWithout + 1}`;
      linesWithout = count;
    }
    return this.shownAs;
  }

  #tryToParse(text: string): Table | undefined {
    try {
      return this.parse(text);
    } catch {
      return undefined;
    }
  }
}

/** The search is quadratic in the number of lines. */
const MAX_LINES_SEARCHED = 2000;

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value) &&
    !(value instanceof Date);
}

function valueAt(table: Table, keys: KeyPath): unknown {
  return keys.reduce<unknown>(
    (value, key) => isTable(value) && Object.hasOwn(value, key) ? value[key] : undefined,
    table,
  );
}

/** Advice for an unquoted string, the commonest mistake of people who write shell. */
function adviceOn(line: string): string {
  const [, key, word] =
    /^\s*([\w-]+)\s*=\s*(?!true\b|false\b)([A-Za-z/.][\w/.-]*)\s*$/.exec(line) ?? [];
  return word === undefined ? "" : `. Text needs quotes: ${key} = "${word}"`;
}
