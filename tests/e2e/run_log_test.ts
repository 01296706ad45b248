import { assertEquals } from "@std/assert";
import { titles } from "../support/expect.ts";
import { Project, ROOT } from "../support/run.ts";

const RELEASED = `${ROOT}/fixtures/released/run-logs`;
/** As it was written. Not every file system can check out a name with colons. */
const NAME = "2026-12-19 23:13:41 UTC.log";

Deno.test("a run log of the released build still tells what passed, failed and was missed", async () => {
  const expected = {
    failed: ["says no", "it's broken"],
    passed: ["says yes", "says no"],
    missed: ["says no"],
  };
  for (const [status, wanted] of Object.entries(expected)) {
    using project = new Project({ "test/tool.bats": Deno.readFileSync(`${RELEASED}/tool.bats`) });
    // A log names test files by their absolute paths.
    const log = Deno.readTextFileSync(`${RELEASED}/written.log`).replaceAll(
      "/tmp/checkout",
      project.dir,
    );
    project.write(`test/.bats/run-logs/${NAME}`, log);
    assertEquals(titles((await project.run(["--filter-status", status, "test"])).stdout), wanted);
  }
});
