import { assertEquals } from "@std/assert";
import { titles } from "../support/expect.ts";
import { Project, text, until } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

testWith(["git"], "--watch reruns on the project's changes only, with failures first", async () => {
  using project = new Project({
    ".gitignore": "ignored\n",
    "src/value": "wrong",
    "test/a.bats": text`
      @test writes { echo "$$" >written.sh; }
      @test reads { [ "$(<src/value)" = right ]; }
    `,
  });
  await project.run(["init", "-q"], { program: "git" });
  const run = project.start(["--watch", "test"]);
  const idle = (times) => until(() => run.stderr.split("watching for changes").length > times);
  await idle(1);
  project.write("ignored", "");
  await new Promise((wake) => setTimeout(wake, 1000));
  project.write("src/value", "right");
  await idle(2);
  project.write("test/b.bats", "# bats test_tags=,");
  await idle(3);
  project.write("test/b.bats", "@test added { :; }");
  await idle(4);
  Deno.kill(run.pid, "SIGINT");
  const { stdout, stderr } = await run.finished;
  assertEquals(titles(stdout), ["writes", "reads", "reads", "writes", "writes", "reads", "added"]);
  assertEquals(stderr.match(/\S+(?= changed)/g), ["src/value", "test/b.bats", "test/b.bats"]);
});
