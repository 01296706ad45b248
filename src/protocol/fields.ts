// The kinds of field that records are made of. Each takes its words from the front of a list.

export type Field<T> = (words: string[]) => T;

export class ProtocolError extends Error {}

export interface Frame {
  /** The function, or `source` for a file's top-level code. */
  readonly name: string;
  readonly file: string;
  readonly line: number;
}

export interface Stack {
  /** What relative file names are relative to, unless the shell has moved since. */
  readonly cwd: string;
  /** Innermost first, the runtime's own included. */
  readonly frames: readonly Frame[];
}

export function text(words: string[]): string {
  const word = words.shift();
  if (word === undefined) throw new ProtocolError("it is missing");
  return word;
}

/** Anything but the empty word is true. */
export function flag(words: string[]): boolean {
  return text(words) !== "";
}

export function integer(words: string[]): number {
  const word = text(words);
  if (!/^-?\d+$/.test(word)) throw new ProtocolError(`'${word.slice(0, 40)}' is not a number`);
  return Number(word);
}

/** Numbers within one word. They are joined by the test's IFS, which may be anything. */
export function integers(words: string[]): number[] {
  return [...text(words).match(/\d+/g) ?? []].map(Number);
}

export function oneOf<const T extends string>(...choices: T[]): Field<T> {
  return (words) => {
    const word = text(words);
    const choice = choices.find((each) => each === word);
    if (choice !== undefined) return choice;
    throw new ProtocolError(`'${word.slice(0, 40)}' is none of ${choices.join(", ")}`);
  };
}

/** Undefined for the empty word. */
export function unlessEmpty<T>(field: Field<T>): Field<T | undefined> {
  return (words) => words[0] === "" ? void words.shift() : field(words);
}

/** For the last field: undefined if the record ends before it. */
export function ifPresent(words: string[]): string | undefined {
  return words.shift();
}

export function rest(words: string[]): string[] {
  return words.splice(0);
}

export function stack(words: string[]): Stack {
  const cwd = text(words);
  const frames: Frame[] = [];
  while (words.length > 0) {
    frames.push({ name: text(words), file: text(words), line: unlessEmpty(integer)(words) ?? 0 });
  }
  return { cwd, frames };
}
