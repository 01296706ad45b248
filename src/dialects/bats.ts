import type { Dialect } from "../engine/dialect.ts";
import type { JournalRecord } from "../shell/journal.ts";
import { bashCommand } from "../shell/lanes.ts";
import { installScript } from "../shell/installation.ts";
import { foundDeclared, foundRegistered } from "../suite/found_tests.ts";
import { exitTrapReclaims } from "../suite/own_traps.ts";
import type { FoundTest } from "../suite/plan.ts";
import { Rewrite } from "../suite/rewrite.ts";
import { findSilentChecks } from "../suite/silent_checks.ts";
import { scanTestFile, type TestFile } from "../suite/test_file.ts";

/** `.bats` files under bash. `unicode` tells whether the locale is a UTF-8 one. */
export function batsDialect(bash: string, unicode: boolean): Dialect {
  return {
    shell: bash,
    variables: {},
    hookNames: { setup_file: "setup_file", teardown_file: "teardown_file" },
    syntaxCheck: ["-n", "-O", "extglob"],
    scan: (source) => scanTestFile(source, unicode),
    testsIn: (notes, file) => testsIn(notes, file, unicode),
    silentChecks: findSilentChecks,

    render(file, workspace, edits) {
      const rewrite = new Rewrite(file, [...exitTrapReclaims(file.source), ...edits]);
      const name = `${file.source.path}.src`;
      const path = workspace.create(name, rewrite.whole);
      return {
        path,
        pathFor(tests) {
          const slice = rewrite.sliceFor([
            ...new Set(tests.flatMap(({ declaration }) => declaration ?? [])),
          ]);
          return slice === undefined ? path : workspace.create(name, slice);
        },
      };
    },

    installGather: (
      workspace,
    ) => [installScript(workspace, "runtime/shells/gather.bash", "bats-gather-tests")],

    install(workspace) {
      installScript(workspace, "runtime/shells/file.bash", "bats-exec-file");
      installScript(workspace, "runtime/shells/test.bash", "bats-exec-test");
    },

    // Suites recognise a test's shell by the start of its command line: `bash $BATS_LIBEXEC/`.
    launch: (kind, { libexec }) => ({
      command: bashCommand(`${libexec}/bats-exec-${kind}`),
      needsSubshell: false,
    }),
  };
}

function testsIn(notes: readonly JournalRecord[], file: TestFile, unicode: boolean): FoundTest[] {
  const turns = Map.groupBy(notes.filter(([kind]) => kind === "declared"), ([, index]) => index);
  return notes.flatMap((note) => {
    const [kind, first, ...rest] = note;
    if (kind === "registered") {
      const [name, title, tags, line, ...command] = rest;
      return [foundRegistered(file, { id: first, name, title, tags, line: Number(line), command })];
    }
    if (kind !== "declared") return [];
    const declaration = file.declarations[Number(first)];
    const ofSame = turns.get(first)!;
    const repeats = declaration.turnVariables.length > 0 && ofSame.length > 1;
    const loop = repeats ? { turn: ofSame.indexOf(note), title: rest[0], unicode } : undefined;
    return [foundDeclared(file, declaration, loop)];
  });
}
