import { assertEquals } from "@std/assert";
import { fromFileUrl, join } from "@std/path";

const LIB = fromFileUrl(new URL("../../lib", import.meta.url));

function textBelow(folder, except = "") {
  return [...Deno.readDirSync(folder)].filter(({ name }) => name !== except).map((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory ? textBelow(path) : Deno.readTextFileSync(path);
  }).join("\n");
}

// The probe runs in the frame of whatever it interrupts, where it would overwrite a local of that name.
Deno.test("the probe shares no name with the runtime or a library, but for the functions where they meet", () => {
  const namesIn = (text) => new Set(text.match(/__ft_\w+/g));
  const shared = namesIn(textBelow(join(LIB, "coverage")))
    .intersection(namesIn(textBelow(LIB, "coverage")));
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
