import type { Source } from "../bash/source.ts";
import { FREETAIL_CODES } from "../warnings/codes.ts";

const DIRECTIVE = /^#[ \t]*freetail[ \t]+no-warn(?:=([\w,]+))?(?:\s|$)/;
const WHOLE_FILE = 0;

/**
 * The `# freetail no-warn[=CODE,...]` comments of a file. One covers its own line or, when it
 * stands alone, the next; before the file's first command it covers the whole file.
 */
export class Directives {
  readonly #silenced = new Set<string>();

  constructor({ comments, lines, body }: Source) {
    for (const comment of comments) {
      const match = DIRECTIVE.exec(comment.text);
      if (!match) continue;
      const own = lines.numberAt(comment.start);
      const alone = lines.get(own).trimStart() === comment.text;
      const line = comment.start < (body[0]?.start ?? 0) ? WHOLE_FILE : alone ? own + 1 : own;
      for (const code of match[1]?.toUpperCase().split(",") ?? FREETAIL_CODES) {
        this.#silenced.add(`${code}:${line}`);
      }
    }
  }

  silences(code: string, line: number): boolean {
    return this.#silenced.has(`${code}:${WHOLE_FILE}`) || this.#silenced.has(`${code}:${line}`);
  }

  /** In the form that lazy/strict.bash reads. */
  toString(): string {
    return ` ${[...this.#silenced].join(" ")} `;
  }
}
