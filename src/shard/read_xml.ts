// Reads an XML file in any common encoding, and rejects one that is too large to parse.

import { parseXml, type XmlDocument, XmlElement } from "@rgrove/parse-xml";
import { attempt, UserError } from "../errors.ts";
import { decode, toUnicode } from "../text/codec.ts";

// Parsed, a report takes some ten times its size in memory, and more if its elements are small.
const MAX_MEBIBYTES = 256;
const MAX_ELEMENTS = 1_000_000;
const MAX_DEPTH = 100;
const READ_SIZE = 1 << 20;

export function readXml(path: string): XmlDocument {
  const text = decodeXml(attempt(`read ${path}`, () => readBounded(path)), path);
  if (hasMoreTagsThan(MAX_ELEMENTS, text)) {
    throw overLimit(path, "has more than a million elements");
  }
  const tooDeep = overLimit(path, `is nested more than ${MAX_DEPTH} elements deep`);
  let document: XmlDocument;
  try {
    document = parseXml(text);
  } catch (error) {
    // The parser is recursive, and runs out of stack some thousands of levels down.
    if (error instanceof RangeError) throw tooDeep;
    const [reason] = (error as Error).message.split("\n");
    throw new UserError(`Error: ${path} is not a whole JUnit report: ${reason}`);
  }
  if (document.root && isDeeperThan(MAX_DEPTH, document.root)) throw tooDeep;
  return document;
}

/** A pipe has no size, so the limit is also checked while reading. */
function readBounded(path: string): Uint8Array {
  using file = Deno.openSync(path);
  const check = (size: number): void => {
    if (size > MAX_MEBIBYTES * 2 ** 20) {
      throw overLimit(path, `is larger than ${MAX_MEBIBYTES} MiB`);
    }
  };
  const { size } = file.statSync();
  check(size);
  let bytes = new Uint8Array(size + READ_SIZE);
  let length = 0;
  for (let count; (count = file.readSync(bytes.subarray(length, length + READ_SIZE)));) {
    check(length += count);
    if (length < bytes.length) continue;
    const larger = new Uint8Array(2 * length);
    larger.set(bytes);
    bytes = larger;
  }
  return bytes.subarray(0, length);
}

function decodeXml(bytes: Uint8Array, path: string): string {
  const label = encodingOf(bytes);
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label);
  } catch {
    throw new UserError(`Error: ${path} is in ${label}, which cannot be read. Save it as UTF-8.`);
  }
  if (decoder.encoding !== "utf-8") return decoder.decode(bytes);
  // bats copies a test's bytes into its report, whatever they are.
  return toUnicode(decode(bytes)).replace(/^\ufeff/, "");
}

/** The first bytes override the declaration, which converters leave unchanged. */
function encodingOf(bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 256));
  const startsWith = (...marks: string[]): boolean => marks.some((mark) => start.startsWith(mark));
  if (startsWith("\xff\xfe\0\0", "\0\0\xfe\xff", "<\0\0\0", "\0\0\0<")) return "UTF-32";
  if (startsWith("\xff\xfe", "<\0")) return "UTF-16LE";
  if (startsWith("\xfe\xff", "\0<")) return "UTF-16BE";
  const declared = /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/.exec(start)?.[1];
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  return declared === undefined || /^utf-?(?:16|32)/i.test(declared) ? "UTF-8" : declared;
}

function overLimit(path: string, excess: string): UserError {
  return new UserError(`Error: ${path} ${excess}, which is the limit for a report`);
}

function hasMoreTagsThan(count: number, text: string): boolean {
  return !text.matchAll(/<[^/!?]/g).drop(count).next().done;
}

function isDeeperThan(levels: number, element: XmlElement): boolean {
  return levels === 0 ||
    element.children.some((child) =>
      child instanceof XmlElement && isDeeperThan(levels - 1, child)
    );
}
