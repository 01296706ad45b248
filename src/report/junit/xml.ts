import { escape } from "@std/html";
import { toUnicode } from "../../text/codec.ts";
import { withoutEscapes } from "../common/text.ts";

export type Attributes = Readonly<Record<string, string | number>>;

// XML 1.0 has no way to write these, not even as references.
// deno-lint-ignore no-control-regex
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

export function escapeXml(text: string): string {
  return escape(withoutEscapes(toUnicode(text)).replace(FORBIDDEN, ""));
}

export function startTag(name: string, attributes: Attributes = {}, end = ">"): string {
  // A parser would turn a bare line break in an attribute into a space.
  const pairs = Object.entries(attributes).map(([key, value]) =>
    ` ${key}="${escapeXml(String(value)).replaceAll("\n", "&#10;").replaceAll("\r", "&#13;")}"`
  );
  return `<${name}${pairs.join("")}${end}`;
}

export function textElement(name: string, attributes: Attributes, text: string): string {
  return `${startTag(name, attributes)}${escapeXml(text)}</${name}>`;
}
