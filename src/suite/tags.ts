import type { Source } from "../bash/source.ts";
import type { Span } from "../bash/syntax.ts";

export interface TagDirective {
  readonly offset: number;
  readonly scope: "test_tags" | "file_tags";
  readonly tags: readonly string[];
}

/** What the `freetail:` tags ask for. */
export interface Annotations {
  readonly expectsFailure: boolean;
  readonly serial: boolean;
  readonly sequence: boolean;
  readonly locks: readonly string[];
  readonly timeout?: number;
  readonly retries?: number;
}

const DIRECTIVE = /^#[ \t]*bats[ \t]+(test_tags|file_tags)=(.*)$/s;
const LOCK = "freetail:lock:";
const ANNOTATION = /^freetail:(xfail|serial|sequence|lock:.+|timeout:\d+|retries:\d+)$/;

export function splitTags(list: string): string[] {
  return list.trim() === "" ? [] : list.split(",").map((tag) => tag.trim());
}

/** Reads the `# bats test_tags=` and `# bats file_tags=` lines. */
export function readTagDirectives(
  source: Source,
): { directives: TagDirective[]; errors: string[] } {
  const directives: TagDirective[] = [];
  const errors: string[] = [];
  for (const comment of source.comments) {
    const [, scope, list = ""] = DIRECTIVE.exec(comment.text) ?? [];
    if (!scope) continue;
    const line = source.lines.numberAt(comment.start);
    if (source.lines.get(line).trimStart() !== comment.text) continue;
    const tags = splitTags(list);
    const error = tagErrorIn(tags);
    if (error) errors.push(`${source.path}:${line}: Error: Invalid ${scope}: '${list}'. ${error}`);
    directives.push({ offset: comment.start, scope: scope as TagDirective["scope"], tags });
  }
  return { directives, errors };
}

function tagErrorIn(tags: readonly string[]): string | undefined {
  if (tags.includes("")) return "Tags must not be empty. Please remove redundant commas!";
  if (tags.some((tag) => /[^-_:\p{L}\p{Nd}]/u.test(tag))) {
    return "Valid tags must match [-_:[:alnum:]]+ and be separated with comma (and optional spaces)";
  }
  if (tags.some((tag) => tag.startsWith("freetail:") && !ANNOTATION.test(tag))) {
    return "freetail's tags are freetail:xfail, freetail:serial, freetail:sequence, " +
      "freetail:lock:NAME, freetail:timeout:N and freetail:retries:N";
  }
}

export function annotationsOf(tags: readonly string[]): Annotations {
  const numberAfter = (prefix: string): number | undefined => {
    const tag = tags.find((tag) => tag.startsWith(prefix));
    return tag === undefined ? undefined : Number(tag.slice(prefix.length));
  };
  return {
    expectsFailure: tags.includes("freetail:xfail"),
    serial: tags.includes("freetail:serial"),
    sequence: tags.includes("freetail:sequence"),
    locks: tags.filter((tag) => tag.startsWith(LOCK)).map((tag) => tag.slice(LOCK.length)),
    timeout: numberAfter("freetail:timeout:"),
    retries: numberAfter("freetail:retries:"),
  };
}

/** Each query lists tags that must all be present, or with `!` absent. Any one query will do. */
export function matchesTags(tags: readonly string[], queries: readonly string[]): boolean {
  return queries.length === 0 ||
    queries.map(splitTags).some((query) =>
      query.length === 0
        ? tags.length === 0
        : query.every((tag) =>
          tag.startsWith("!") ? !tags.includes(tag.slice(1).trim()) : tags.includes(tag)
        )
    );
}

/** Each test's tags: its own first, so that its annotations win, and then its file's. */
export function tagsOf<T extends Span>(
  tests: readonly T[],
  directives: readonly TagDirective[],
): Map<T, string[]> {
  let fileTags: readonly string[] = [];
  let next = 0;
  return new Map(tests.map((test) => {
    let testTags: readonly string[] = [];
    for (let each = directives[next]; each && each.offset < test.start; each = directives[++next]) {
      const { scope, tags } = each;
      if (scope === "file_tags") fileTags = tags;
      else testTags = tags;
    }
    return [test, [...testTags, ...fileTags]];
  }));
}
