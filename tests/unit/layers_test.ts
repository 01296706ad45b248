import { assertEquals } from "@std/assert";
import { faultsIn } from "../../scripts/checks/layers.ts";

const faults = (graph) => faultsIn(new Map(Object.entries(graph)));

Deno.test("imports may point down and sideways", () => {
  const graph = {
    "cli/a.ts": ["cli/b.ts", "engine/c.ts", "errors.ts"],
    "cli/b.ts": ["engine/c.ts"],
  };
  assertEquals(faults(graph), []);
});

Deno.test("an import that points up, or from a reporter into the engine, is a fault", () => {
  assertEquals(faults({ "shell/a.ts": ["engine/b.ts"], "report/c.ts": ["engine/b.ts"] }), [
    "shell/a.ts may not import engine/b.ts",
    "report/c.ts may not import engine/b.ts",
  ]);
});

Deno.test("a cycle within a folder, and a folder without a place, are faults", () => {
  assertEquals(faults({ "text/a.ts": ["text/b.ts"], "text/b.ts": ["text/a.ts"], "new/c.ts": [] }), [
    "new/c.ts is in a folder that has no place in the order",
    "cycle: text/a.ts → text/b.ts → text/a.ts",
  ]);
});
