import type { FunctionDefinition } from "../../bash/syntax.ts";
import { functionsIn } from "../../bash/walk.ts";
import type { Dialect } from "../../engine/dialect.ts";
import { bashLauncher } from "../../protocol/orders.ts";
import { firstOf, type ShellRecord } from "../../protocol/records.ts";
import { installScript, readablePath } from "../../shell/installation.ts";
import type { FoundTest } from "../../suite/plan.ts";
import { readTagDirectives, tagsOf } from "../../suite/tags.ts";
import type { TestFile } from "../../suite/test_file.ts";
import type { ButConfig } from "./config.ts";

const PREFIX = /^n?test_(?=.)/;

/** `.but` files: plain bash, in which each `test_*` and `ntest_*` function is a test. */
export function butDialect(
  bash: string,
  config: ButConfig | undefined,
  dotenv: string | undefined,
): Dialect {
  const exports = config ? { ...config.env, ...config.tmp, BUT__INSTANCE_NAME: config.name } : {};
  return {
    shell: bash,
    variables: {
      BATS_FT_JOB_DOTENV: dotenv ?? "",
      BATS_FT_JOB_EXPORTS: Object.entries(exports).map(([name, value]) => `${name}=${value}`),
    },
    hookNames: { setup_file: "__before__", teardown_file: "__after__" },
    syntaxCheck: ["-n", "-O", "extglob"],
    scan: (source) => ({ source, declarations: [], tagErrors: readTagDirectives(source).errors }),
    testsIn,
    silentChecks: () => [],
    render: ({ source }, workspace) => readablePath(workspace, source),
    installGather: (workspace) => [installScript(workspace, "but/gather.bash", "but-gather-tests")],
    install: (workspace) => void installScript(workspace, "but/file.bash", "but-exec-file"),
    launcherOf: (kind, { libexec }) =>
      kind === "test"
        ? { command: "__ft_run_but_test", needsSubshell: true }
        : bashLauncher(`${libexec}/but-exec-file`),
  };
}

function testsIn(records: readonly ShellRecord[], { source }: TestFile): FoundTest[] {
  const listing = firstOf(records, "function-names")?.listing ?? "";
  const names = listing.split("\n").map((line) => line.split(" ")[2] ?? "").filter((n) =>
    PREFIX.test(n)
  );
  const nodes = functionsIn(source.body).filter(({ name }) => PREFIX.test(name));
  const tags = tagsOf(nodes, readTagDirectives(source).directives);
  const byName = new Map<string, FunctionDefinition>(nodes.map((node) => [node.name, node]));
  return names.sort().map((id) => {
    // A test may also come from a file that this one sources.
    const node = byName.get(id);
    const words = id.replace(PREFIX, "").replaceAll("_", " ");
    const title = words.charAt(0).toUpperCase() + words.slice(1);
    return {
      file: source.path,
      line: source.lines.numberAt(node?.start ?? 0),
      lastLine: source.lines.numberAt(node?.end ?? 0),
      id,
      name: title,
      title,
      tags: (node && tags.get(node) || []).toSorted(),
      command: [id],
      iteration: 0,
    };
  });
}
