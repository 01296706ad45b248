// Where the store is by default, and what it calls checkouts and tests.

import { basename, join, relative } from "@std/path";
import type { TestCase } from "../../events.ts";
import { checksumOf } from "./checksum.ts";

export type TestIdentity = Pick<TestCase, "file" | "id">;

export function defaultStateFolder(): string | undefined {
  return userFolder("XDG_CACHE_HOME", ".cache", "state");
}

/** `freetail/NAME` in one of the XDG base folders. */
export function userFolder(variable: string, inHome: string, name: string): string | undefined {
  const [base, home] = [Deno.env.get(variable), Deno.env.get("HOME")];
  if (base?.startsWith("/")) return join(base, "freetail", name);
  return home?.startsWith("/") ? join(home, inHome, "freetail", name) : undefined;
}

export function checkoutNameOf(root: string): string {
  return `${basename(root).replace(/[^\w.]/g, "_").slice(0, 40)}-${checksumOf(root)}`;
}

export function testKeyOf(root: string, { file, id }: TestIdentity): string {
  return `${relative(root, file)}\t${storedIdOf(id)}`;
}

/** The id of a test of `bats_test_function` has its arguments, which are not to be kept in the open. */
export function storedIdOf(id: string): string {
  return /\s/.test(id) ? `#${checksumOf(id)}` : id;
}

export function parseTestKey(root: string, key: string): TestIdentity {
  const tab = key.indexOf("\t");
  return { file: join(root, key.slice(0, tab)), id: key.slice(tab + 1) };
}
