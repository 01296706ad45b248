import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import fc from "fast-check";
import { takeShare } from "../../src/shard/share.ts";
import { titles } from "../support/expect.ts";
import { Project } from "../support/run.ts";

const testsNamed = (...names) => names.map((name) => `@test ${name} { true; }\n`).join("");
const THREE_FILES = Object.fromEntries(["a", "b", "c"].map((n) => [`${n}.bats`, testsNamed(n)]));

Deno.test("shares are disjoint, complete, and the same in any checkout and order of files", () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 30 }), { maxLength: 12 });
  fc.assert(fc.property(sizes, fc.integer({ min: 1, max: 9 }), (sizes, count) => {
    const filesIn = (folder) =>
      sizes.map((length, file) =>
        Array.from(
          { length },
          (_, n) => ({ file: `${folder}/${file}`, title: `${file} ${n}`, tags: [] }),
        )
      );
    const sharesOf = (files) =>
      Array.from({ length: count }, (_, at) => {
        const { tests, label } = takeShare(files.flat(), { index: at + 1, count });
        return { label, titles: tests.map(({ title }) => title).sort() };
      });
    const shares = sharesOf(filesIn("/here"));
    const all = filesIn("").flat().map(({ title }) => title);
    assertEquals(shares.flatMap(({ titles }) => titles).sort(), all.sort());
    assertEquals(sharesOf(filesIn("/some/where/else").reverse()), shares);
    sizes.forEach((size, file) => {
      const holders = shares.filter(({ titles }) => titles.some((t) => t.startsWith(`${file} `)));
      assert(holders.length === 1 || size * count > all.length);
    });
  }));
});

Deno.test("a file that outweighs a share is spread evenly", async () => {
  using project = new Project({ "a.bats": testsNamed(..."abcdefg"), "b.bats": testsNamed("x") });
  for (const shard of ["1/2", "2/2"]) {
    assertEquals((await project.run(["--count", "--shard", shard, "."])).stdout, "4\n");
  }
});

Deno.test("an empty share succeeds, but an empty suite still fails", async () => {
  using project = new Project(THREE_FILES);
  const { status, stdout } = await project.run(["--shard", "4/4", "."]);
  assertEquals([status, stdout], [0, "1..0\n"]);
  assertEquals((await project.run(["--shard", "1/4", "--filter", "none", "."])).status, 1);
});

Deno.test("timings put a slow file on a shard of its own", async () => {
  const suite = (name, time, folder = "") =>
    `<testsuite name="${folder}${name}.bats"><testcase name="${name}" time="${time}"/></testsuite>`;
  using project = new Project({
    ...THREE_FILES,
    "old.xml": `<testsuites>${suite("a", 1)}${suite("b", 1)}${suite("c", 9, "./")}</testsuites>`,
  });
  const share = async (shard) =>
    titles((await project.run(["--shard", shard, "--shard-timings", "old.xml", "."])).stdout);
  assertEquals([await share("1/2"), await share("2/2")], [["c"], ["a", "b"]]);
});

const slurm = (ID, MIN, MAX, STEP, COUNT) =>
  Object.fromEntries(
    Object.entries({ ID, MIN, MAX, STEP, COUNT })
      .map(([name, value]) => [`SLURM_ARRAY_TASK_${name}`, `${value}`]),
  );

const SECOND_OF_THREE = {
  "GitLab": { CI_NODE_INDEX: "2", CI_NODE_TOTAL: "3" },
  "CircleCI": { CIRCLE_NODE_INDEX: "1", CIRCLE_NODE_TOTAL: "3" },
  "Buildkite": { BUILDKITE_PARALLEL_JOB: "1", BUILDKITE_PARALLEL_JOB_COUNT: "3" },
  "Bazel": { TEST_SHARD_INDEX: "1", TEST_TOTAL_SHARDS: "3", TEST_SHARD_STATUS_FILE: "status" },
  "a Slurm array from 0": slurm(1, 0, 2, 1, 3),
  "a Slurm array with a step": slurm(15, 10, 20, 5, 3),
  "Kubernetes": { JOB_COMPLETION_INDEX: "1" },
};

for (const [system, env] of Object.entries(SECOND_OF_THREE)) {
  Deno.test(`--shard auto finds its place under ${system}`, async () => {
    using project = new Project(THREE_FILES);
    const spec = system === "Kubernetes" ? "auto/3" : "auto";
    assertEquals(titles((await project.run(["--shard", spec, "."], { env })).stdout), ["b"]);
    if (system === "Bazel") assertEquals(project.read("status"), "");
  });
}

Deno.test("a shard that cannot be worked out is an error that names the cause", async () => {
  using project = new Project(THREE_FILES);
  const cases = [
    [["--shard", "0/3"], {}, "between 1 and N"],
    [["--shard", "half"], {}, "not 'half'"],
    [["--shard", "auto"], {}, "none of these variables is set"],
    [["--shard", "auto"], { JOB_COMPLETION_INDEX: "0" }, "Use --shard auto/N"],
    [["--shard", "auto/2"], { JOB_COMPLETION_INDEX: "2" }, "not the index of one of 2"],
    [["--shard", "auto/2"], SECOND_OF_THREE.GitLab, "CI_NODE_TOTAL is 3"],
    [["--shard", "auto"], slurm(2, 1, 7, 1, 3), "not a list"],
    [["--shard-timings", "old.xml"], {}, "needs --shard"],
    [["--shard", "1/2", "--shard-timings", "old.xml"], {}, "cannot read old.xml"],
  ];
  for (const [args, env, cause] of cases) {
    const { status, stdout, stderr } = await project.run([...args, "."], { env });
    assertEquals([status, stdout], [1, ""]);
    assertStringIncludes(stderr, cause);
  }
});
