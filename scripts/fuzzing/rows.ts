import { join } from "@std/path";
import { ROOT } from "../toolchain/script.ts";

let page: string | undefined;

/** Whether docs/compatibility.md has these words. A difference that it does not list is a finding. */
export function isDocumented(row: string): boolean {
  page ??= Deno.readTextFileSync(join(ROOT, "docs/compatibility.md")).replace(/\s+/g, " ");
  return page.includes(row);
}
