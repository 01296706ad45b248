import { assertEquals } from "@std/assert";
import { walkSync } from "@std/fs";
import { join } from "@std/path";
import { ROOT } from "../../scripts/toolchain/script.ts";

function namesBelow(folder, skip) {
  const files = [...walkSync(join(ROOT, folder), { includeDirs: false, skip })];
  return new Set(files.flatMap(({ path }) => Deno.readTextFileSync(path).match(/__ft_\w+/g) ?? []));
}

// The probe runs in the frame of whatever it interrupts, where it would overwrite a local of that name.
Deno.test("the probe shares no name with the runtime or a library, but for the functions where they meet", () => {
  const isProbe = /\/lib\/(?:probe|coverage|history)$/;
  const probe = ["probe", "coverage", "history"].flatMap((name) => [...namesBelow(`lib/${name}`)]);
  const shared = new Set(probe).intersection(namesBelow("lib", [isProbe]));
  assertEquals([...shared].sort(), [
    "__ft_finish",
    "__ft_run",
    "__ft_serve",
    "__ft_source",
    "__ft_start_probe",
    "__ft_test",
    "__ft_trap_debug",
    "__ft_with_probe",
  ]);
});
