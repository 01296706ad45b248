// One quick seed of `scripts/fuzz parser`.

import { assert, assertEquals } from "@std/assert";
import { ParserSearch } from "../../scripts/fuzzing/parser/search.ts";
import { findBash } from "../../scripts/fuzzing/programs.ts";

const bash = await findBash();

Deno.test({
  name: "the parser reads generated scripts as `bash -n` does",
  // Before 5.2, `bash -n` lets any text pass inside `$( )`.
  ignore: bash.version < 502,
  async fn() {
    const search = new ParserSearch(bash);
    await search.run(1, { inputs: 500, seconds: Infinity, jobs: 1 });
    assertEquals(search.findings, []);
    assert(search.valid > search.scripts / 2, `only ${search.valid} scripts were valid`);
    assert(search.doubted < search.valid / 20, `the parser had doubts of ${search.doubted}`);
  },
});
