import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { walkSync } from "@std/fs";
import {
  isTrapHandler,
  LOAD_ERROR_PREFIX,
  LOAD_EXIT_COMMAND,
  RUNTIME_FUNCTIONS,
} from "../../src/protocol/runtime_functions.ts";
import { ROOT } from "../support/run.ts";

const RUNTIME = [...walkSync(`${ROOT}/lib/runtime`, { includeDirs: false })]
  .map(({ path }) => Deno.readTextFileSync(path)).join("\n");
const BODIES = new Map(
  [...RUNTIME.matchAll(/^(\w+)\(\) \{(.* \}$|[^]*?^\})/gm)].map(([, name, body]) => [name, body]),
);

Deno.test("the runtime defines each function that src knows by name", () => {
  assertEquals(Object.values(RUNTIME_FUNCTIONS).filter((name) => !BODIES.has(name)), []);
});

Deno.test("load fails with the command and the message that src looks for", () => {
  assertStringIncludes(BODIES.get(RUNTIME_FUNCTIONS.load), `|| ${LOAD_EXIT_COMMAND}\n`);
  assertStringIncludes(BODIES.get(RUNTIME_FUNCTIONS.source), `"${LOAD_ERROR_PREFIX}`);
});

Deno.test("each function that the runtime sets as a trap is known as a handler", () => {
  const handlers = RUNTIME.match(/(?<=builtin trap ")\w+/g) ?? [];
  assert(handlers.length > 0);
  assertEquals(handlers.filter((name) => !isTrapHandler(name) || !BODIES.has(name)), []);
});
