import type { Dialect } from "../engine/dialect.ts";
import { bashLauncher } from "../protocol/orders.ts";
import { allOf, type ShellRecord } from "../protocol/records.ts";
import { installScript } from "../shell/installation.ts";
import { foundDeclared, foundRegistered, withRows } from "../suite/found_tests.ts";
import type { FoundTest } from "../suite/plan.ts";
import { rewrite } from "../suite/rewrite.ts";
import { silentChecksOf } from "../suite/silent_checks.ts";
import { slicerOf } from "../suite/slices.ts";
import { scanTestFile, type TestFile } from "../suite/test_file.ts";

/** `.bats` files under bash. `unicode` tells whether the locale is a UTF-8 one. */
export function batsDialect(bash: string, unicode: boolean): Dialect {
  return {
    shell: bash,
    variables: {},
    hookNames: { setup_file: "setup_file", teardown_file: "teardown_file" },
    syntaxCheck: ["-n", "-O", "extglob"],
    scan: (source) => scanTestFile(source, unicode),
    testsIn: (records, file) => testsIn(records, file, unicode),
    silentChecks: silentChecksOf,
    slice: slicerOf,
    startsEarly: true,

    render: (file, workspace, options) =>
      workspace.create(`${file.source.path}.src`, rewrite(file, options)),

    installGather: (
      workspace,
    ) => [installScript(workspace, "runtime/shells/gather.bash", "bats-gather-tests")],

    install(workspace) {
      installScript(workspace, "runtime/shells/file.bash", "bats-exec-file");
      installScript(workspace, "runtime/shells/test.bash", "bats-exec-test");
    },

    // Suites recognise a test's shell by the start of its command line: `bash $BATS_LIBEXEC/`.
    launcherOf: (kind, { libexec }) => bashLauncher(`${libexec}/bats-exec-${kind}`),
  };
}

function testsIn(records: readonly ShellRecord[], file: TestFile, unicode: boolean): FoundTest[] {
  const byDeclaration = Map.groupBy(allOf(records, "declared"), ({ index }) => index);
  const titles = new Map(
    [...byDeclaration].map(([index, all]) => [index, all.map(({ title }) => title)]),
  );
  const tests = records.flatMap((record) => {
    if (record.kind === "registered") return [foundRegistered(file, record)];
    if (record.kind !== "declared") return [];
    const declaration = file.declarations[record.index];
    if (!declaration) throw new Error(`internal error: ${file.source.path} has no such test`);
    const iterations = byDeclaration.get(record.index) ?? [];
    if (!declaration.isRepeatable || !declaration.expands) {
      return [foundDeclared(file, declaration)];
    }
    const loop = iterations.length > 1
      ? { iteration: iterations.indexOf(record), title: record.title, unicode }
      : undefined;
    return [{
      ...foundDeclared(file, declaration, loop),
      iterationTitles: titles.get(record.index),
    }];
  });
  return withRows(tests);
}
