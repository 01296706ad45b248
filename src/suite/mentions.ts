// A test's shell may be given a file without the other tests, but only those that no code can name.

import type { Source } from "../bash/source.ts";
import { nameOf, walk } from "../bash/walk.ts";
import { filesLoadedBy } from "./checks/loaded_files.ts";

/** Code that looks at functions or at its own source, or that makes a name of its own test's. */
const INTROSPECTION = new RegExp(
  String.raw`\b(?:BATS_TEST_SOURCE|BATS_TEST_NAMES|compgen)|\{BATS_TEST_NAME[%#/:][^-]|` +
    String.raw`\b(?:declare|typeset)[ \t]+-\w*[fF][ \t]*[\n|)<>]`,
);

/** As much of a name as is written out: `test_$step` may be any test, `test_up$x` a few. */
const START_OF_NAME = /(?<![\w$])test_[\p{L}\p{Nd}_-]*/gu;

/** Tells whether the file or its helpers might call, or ask after, the test function of that name. */
export function mentionsOfTests(testFile: Source): (functionName: string) => boolean {
  const helpers = filesLoadedBy(testFile).files.filter(({ isHelper }) => isHelper);
  const sources = [testFile, ...helpers.map(({ source }) => source)];
  if (sources.some((each) => INTROSPECTION.test(each.text) || callsAssembledName(each))) {
    return () => true;
  }
  const starts = [...new Set(sources.flatMap(({ text }) => text.match(START_OF_NAME) ?? []))];
  return (functionName) => starts.some((start) => functionName.startsWith(start));
}

/** Such as `"${kind}_$step"`, also as the command of `run` or `eval`. */
function callsAssembledName({ text, body }: Source): boolean {
  if (!/[}"']_|\}\$/.test(text)) return false;
  let found = false;
  walk(body, (command) => {
    if (command.kind !== "simple") return;
    const isWrapper = ["run", "eval", "declare", "type"].includes(nameOf(command) ?? "");
    const name = command.words.slice(isWrapper ? 1 : 0).find((word) => !/^[-!]/.test(word.text));
    found ||= /^[^/]*\$[^/]*(?:[}"']_|\}\$)[^/]*$/.test(name?.text ?? "");
  });
  return found;
}
