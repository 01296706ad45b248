import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { FLAG_NAMES, SETTABLE_NAMES } from "../../src/cli/options/flags.ts";
import { parseArgs } from "../../src/cli/options/parse_args.ts";
import { flagSpelled, oppositeOf } from "../../src/cli/options/spellings.ts";
import { nearest } from "../../src/cli/options/suggestions.ts";

Deno.test("other runners' flags and slips get a pointer to ours", () => {
  const pointers = {
    "--bail": "'--abort'",
    "--maxfail=2": "'--max-fail'",
    "-k": "'--filter'",
    "-rk": "'-k'. freetail calls that '--filter'",
    "-run": "'--filter'",
    "-u": "'--update-goldens'",
    "--no-color": "NO_COLOR=1",
    "-q": "'-F dots'",
    "--no-strct": "Did you mean '--no-strict'?",
    "--failOnSkip": "Did you mean '--fail-on-skip'?",
    "-recursive": "Did you mean '--recursive'?",
  };
  for (const [flag, pointer] of Object.entries(pointers)) {
    assertStringIncludes(assertThrows(() => parseArgs([flag])).message, pointer);
  }
  assertEquals(nearest("xyzzy", FLAG_NAMES), undefined);
});

Deno.test("the last of a flag and its opposite counts, and beats a default", () => {
  const all = (name, ...commandLine) => {
    const args = parseArgs(commandLine);
    args.setDefault(name, ["default"]);
    return args.all(name);
  };
  assertEquals(all("filter-tags"), ["default"]);
  assertEquals(all("filter-tags", "--filter-tags=a", "--filter-tags=b"), ["a", "b"]);
  assertEquals(all("filter-tags", "--filter-tags=a", "--no-filter-tags"), []);
  assertEquals(all("filter-tags", "--filter-tags=a", "--no-filter-tags", "--filter-tags=b"), ["b"]);
  assertEquals(all("no-warn", "--warn"), []);
});

Deno.test("no flag hides the opposite of another", () => {
  assertEquals(SETTABLE_NAMES.map(oppositeOf).filter(flagSpelled), []);
});
