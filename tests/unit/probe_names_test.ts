import { assertEquals } from "@std/assert";
import { walkSync } from "@std/fs";
import { join } from "@std/path";
import { ROOT } from "../../scripts/toolchain/script.ts";
import { RUNTIME_FUNCTIONS } from "../../src/protocol/runtime_functions.ts";

function namesBelow(folder, skip) {
  const files = [...walkSync(join(ROOT, folder), { includeDirs: false, skip })];
  return new Set(files.flatMap(({ path }) => Deno.readTextFileSync(path).match(/__ft_\w+/g) ?? []));
}

// The probe runs in the frame of whatever it interrupts, where it would overwrite a local of that name.
Deno.test("the probe shares no name with the runtime or a library, but for the functions where they meet", () => {
  const isProbe = /\/lib\/(?:probe|coverage|history)$/;
  const probe = ["probe", "coverage", "history"].flatMap((name) => [...namesBelow(`lib/${name}`)]);
  const shared = new Set(probe).intersection(namesBelow("lib", [isProbe]));
  const { finish, serve, source, declareTest } = RUNTIME_FUNCTIONS;
  const hooks = ["__ft_run", "__ft_start_probe", "__ft_trap_debug", "__ft_with_probe"];
  assertEquals(shared, new Set([finish, serve, source, declareTest, ...hooks]));
});
