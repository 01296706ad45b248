// Each test's shell parses its file again, which dominates a small test's time in a large file. So
// there each shell gets the file without the other tests, unless some code may need them.

import type { Source } from "../bash/source.ts";
import { nameOf, walk } from "../bash/walk.ts";
import { filesLoadedBy } from "./checks/loaded_files.ts";
import type { Edit } from "./edits.ts";
import { rewrite } from "./rewrite.ts";
import type { Declaration, TestFile } from "./test_file.ts";

/** With this many tests, parsing the others adds a tenth or more to a small test's time. */
const MIN_TESTS = 100;

/** Code that may look at functions, or at the file that it is read from. */
const INTROSPECTION =
  /BASH_SOURCE|BATS_TEST_(?:SOURCE|NAME)|FUNCNAME|\b(?:caller|compgen|declare|typeset|eval|trap)\b|\bset[ \t]*[\n|>);&`]|\$\{!/;
/**
 * The literal prefix of a test function's name: `test_$step` may be any test, `test_up$x` a few.
 */
const START_OF_NAME = /(?<![\w$])test_[^\s"'`$;&|<>(){}\\*?[]*/g;

/** The text for the shell of one test, or with no test for the file's own. */
export type Slicer = (test?: Declaration) => string;

/** Undefined if every shell is to read the whole file. */
export function slicerOf(file: TestFile, edits: readonly Edit[]): Slicer | undefined {
  if (file.declarations.length < MIN_TESTS || mayNeedOtherTests(file)) return undefined;
  const { lines } = file.source;
  // The rewrite leaves every line where it was.
  const whole = rewrite(file, { edits }).split("\n");
  const bare = [...whole];
  const removed = new Map<Declaration, readonly [from: number, to: number]>();
  for (const test of removableTests(file)) {
    const [from, to] = [test.line - 1, lines.numberAt(test.node.end - 1)];
    removed.set(test, [from, to]);
    bare.fill("", from, to);
  }
  return (test) => {
    const [from, to] = test && removed.get(test) || [0, 0];
    return [bare.slice(0, from), whole.slice(from, to), bare.slice(to)].flat().join("\n");
  };
}

/**
 * Top-level tests that have their lines to themselves, and whose names have nothing to expand. A
 * test that follows other code stays, because its definition resets that code's exit status.
 */
function removableTests({ source, declarations }: TestFile): Declaration[] {
  const { text, body, hereDocuments } = source;
  const byStart = new Map(declarations.map((test) => [test.node.start, test]));
  const documents = new Set(hereDocuments.map(({ start }) => start));
  return body.flatMap(({ start, end, background }, at) => {
    const test = byStart.get(start);
    if (!test || test.expands || test.node.end !== end || background) return [];
    const [lineStart, nextLine] = [text.lastIndexOf("\n", start) + 1, text.indexOf("\n", end) + 1];
    const around = text.slice(lineStart, start) + text.slice(end, nextLine || undefined);
    const isAlone = /^\s*(?:#.*\s*)?$/.test(around) && !documents.has(nextLine);
    return isAlone && (at === 0 || byStart.has(body[at - 1]?.start ?? -1)) ? [test] : [];
  });
}

/** True when unsure, as for a helper that cannot be found or a command with a computed name. */
function mayNeedOtherTests({ source, declarations }: TestFile): boolean {
  const { files, isComplete } = filesLoadedBy(source);
  return !isComplete ||
    [source, ...files.map((file) => file.source)].some((each) => {
      const starts = [...new Set(each.text.match(START_OF_NAME))];
      return !each.certain || INTROSPECTION.test(each.text) || callsComputedName(each) ||
        starts.some((start) => declarations.some((test) => test.functionName.startsWith(start)));
    });
}

function callsComputedName({ body }: Source): boolean {
  let found = false;
  walk(body, (command) => {
    if (command.kind !== "simple") return;
    const isWrapper = /^(?:run|type|command|assert|refute|bats_pipe)$/.test(nameOf(command) ?? "");
    const name = command.words.slice(isWrapper ? 1 : 0).find(({ text }) => !/^[-!]/.test(text));
    found ||= /^[^/]*[$`][^/]*$/.test(name?.text ?? "");
  });
  return found;
}
