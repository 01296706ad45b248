// A preloaded library makes stat of /dev/fd/N on Linux behave as it does on macOS.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { BASH_VERSION } from "../support/expect.ts";
import { Project, text } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

const LIBRARY = text`
  #include <errno.h>
  #include <fcntl.h>
  #include <string.h>
  #include <sys/stat.h>
  #include <unistd.h>

  int stat(const char *path, struct stat *info) {
    int result = fstatat(AT_FDCWD, path, info, 0);
    if (result != 0 || strncmp(path, "/dev/fd/", 8) != 0) return result;
    // The inode is the file's, but the device is always that of /dev.
    info->st_dev = -2;
    // A hook creates this file to make one call lose a race with another process.
    if (strcmp(path, "/dev/fd/57") != 0 || unlink("fail-once") != 0) return 0;
    errno = EBADF;
    return -1;
  }
`;

if (Deno.build.os === "linux") {
  testWith(["cc"], "with the /dev/fd of macOS, a hook's descriptors are checked", async (t) => {
    using project = new Project({ "stat.c": LIBRARY });
    const built = await project.run(["-shared", "-fPIC", "-o", "stat.so", "stat.c"], {
      program: "cc",
    });
    assertEquals(built.status, 0, built.stderr);
    const env = { LD_PRELOAD: project.path("stat.so") };
    const runHook = async (hook, test = ":") => {
      project.write("a.bats", `setup_file() { ${hook}; }\n@test a { ${test}; }`);
      return (await project.run(["a.bats"], { env })).stdout;
    };

    await t.step("the library is in effect, and a hook keeps its descriptor 9", async () => {
      const test = "[ -f /dev/fd/9 ]; [ ! /dev/fd/9 -ef stat.c ]";
      assertEquals(await runHook("exec 9<stat.c", test), "1..1\nok 1 a\n");
    });
    await t.step("one failed stat does not fail the hook", async () => {
      assertEquals(await runHook(": >fail-once"), "1..1\nok 1 a\n");
    });
    const closings = ["exec 57>&-", "exec 58>&-", "exec 59<&-"];
    // bash 3.2 undoes these when the hook returns.
    const reuses = BASH_VERSION < 400 ? [] : ["exec 58>/dev/null", "exec 59</dev/null"];
    for (const code of [...closings, ...reuses]) {
      await t.step(`${code} fails the hook`, async () => {
        assertStringIncludes(await runHook(code), "56 to 59 were closed or reused");
      });
    }
  });
}
