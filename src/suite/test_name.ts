import { parse } from "../bash/parser.ts";
import { encode } from "../text/codec.ts";

/**
 * bats' name for a test's function, which suites see as BATS_TEST_NAME and run logs keep.
 * Which characters count as letters depends on whether the locale is a UTF-8 one.
 */
export function functionNameOf(name: string, unicode: boolean): string {
  const letter = unicode ? /[\p{L}\p{Nd}]/u : /[A-Za-z\d]/;
  const characters = [...name];
  // In a name this plain, bats escapes the dash that it has just written for an underscore.
  const plain = characters.every((c) => letter.test(c) || " _-".includes(c));
  const encoded = characters.map((character) => {
    if (letter.test(character)) return character;
    if (character === " ") return "_";
    if (character === "_" && plain) return "-2d5f";
    const asOne = unicode && character.isWellFormed();
    const codes = asOne ? [character.codePointAt(0)!] : [...encode(character)];
    return codes.map((code) => `-${code.toString(16).padStart(2, "0")}`).join("");
  });
  return `test_${encoded.join("")}`;
}

/**
 * Whether bash must expand the name, which bats reads as if it were between double quotes.
 * A name that would break out of those quotes into another command is left as text.
 */
export function needsExpansion(name: string): boolean {
  if (!/[$`"\\]/.test(name)) return false;
  const code = `: "${name}"`;
  const { certain, body, comments } = parse(code);
  const command = body[0]?.pipelines[0]?.commands[0];
  return certain && comments.length === 0 && command?.end === code.length && !command.redirected;
}
