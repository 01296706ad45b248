// As on macOS: there is no /proc, and `ps` shows no environment.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { isRunning } from "../support/expect.ts";
import { FREETAIL, Project, text } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

// Deno needs /proc/self/exe to start. The real /proc is kept aside, for the real ps.
const SCRIPT = text`
  mkdir proc && mount --rbind /proc proc && cp /bin/ps ps && mount --bind hiding-ps /bin/ps &&
    mkdir -p nearly/self && ln -s "$FREETAIL_DENO" nearly/self/exe && mount --bind nearly /proc &&
    exec "$0" --timeout 3 --kill-leaks a.bats
`;

const HIDING_PS = text`
  #!/bin/sh
  flags=$(echo "$1" | tr -d e); shift
  exec unshare -m sh -c 'mount --rbind "$0/proc" /proc && exec "$0/ps" "$@"' "$PROJECT" "$flags" "$@"
`;

if (Deno.build.os === "linux") {
  testWith(
    ["unshare", "mount", "ps"],
    "without /proc, orphans that were once seen are still ended",
    async () => {
      using project = new Project({
        "hiding-ps": HIDING_PS,
        "a.bats": text`
        @test quick { sleep 301 3>&- & echo $! >>pids; }
        @test hangs {
          sh -c 'sleep 302 & echo $! >>pids; sleep 2' 3>&-
          sleep 303
        }
      `,
      });
      const { stdout, stderr } = await project.run(["-rm", "sh", "-c", SCRIPT, FREETAIL], {
        program: "unshare",
        env: { PROJECT: project.dir, FREETAIL_DENO: Deno.execPath() },
      });
      const [quick, orphan] = project.read("pids").trim().split("\n");
      const survivors = [quick, orphan].filter(isRunning);
      survivors.forEach((pid) => Deno.kill(Number(pid)));
      assertStringIncludes(stdout, "not ok 2 hangs # timeout after 3s");
      assertStringIncludes(stderr, `${quick} sleep 301, from test "quick" (a.bats:1)`);
      assertEquals([survivors, stderr.includes(orphan)], [[], false]);
    },
  );
}
