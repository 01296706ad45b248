import { dirname } from "@std/path";
import type { Variables } from "../bash/quote.ts";
import type { Source } from "../bash/source.ts";
import { isCallOf, walk } from "../bash/walk.ts";
import { SECRET_NAME } from "../diagnosis/explain.ts";
import { Directives } from "../suite/directives.ts";
import type { PlannedFile, PlannedTest } from "../suite/plan.ts";
import { Rewrite } from "../suite/rewrite.ts";
import { findSilentChecks } from "../suite/silent_checks.ts";
import type { FreetailCode } from "../warnings/codes.ts";
import type { Gathered } from "./gather.ts";
import type { Run } from "./run.ts";

/** A test file made ready for its shells. Preparing it raises its warnings about silent checks. */
export class PreparedFile {
  readonly source: Source;
  readonly directives: Directives;
  readonly rewrittenPath: string;
  /** What the file's shell and its tests' shells are all told. */
  readonly variables: Variables;
  readonly setsExitTrap: boolean;
  readonly #rewrite: Rewrite;

  constructor(private readonly run: Run, readonly plan: PlannedFile, gathered: Gathered) {
    const { settings, workspace } = run;
    const { file, tests: found } = plan.found;
    const source = this.source = file.source;
    this.directives = new Directives(source);
    this.setsExitTrap = setsExitTrap(source);
    const selected = new Set(plan.tests.map(({ declaration }) => declaration?.node));
    const checks = findSilentChecks(source, gathered.oldBash).filter(({ code, line, owner }) =>
      (!owner.testHeader || selected.has(owner)) && !this.directives.silences(code, line)
    );
    ({ rewrite: this.#rewrite, path: this.rewrittenPath } = gathered.rewritten.get(file)!);
    if (!settings.strict) {
      for (const { code, line } of checks) this.warn(code, line);
    } else if (checks.length > 0) {
      this.#rewrite = new Rewrite(file, checks.flatMap(({ edits }) => edits));
      this.rewrittenPath = workspace.create(`${source.path}.src`, this.#rewrite.whole);
    }
    const names = found.map(({ command, declaration, id }) => declaration ? id : command.join(" "));
    this.variables = {
      BATS_TEST_FILENAME: source.path,
      BATS_TEST_DIRNAME: dirname(source.path),
      BATS_FT_NAMES: workspace.create(
        "names",
        names.map((n) => `${n.replaceAll("\n", " ")}\n`).join(""),
      ),
      BATS_FT_STRICT: settings.strict ? 1 : "",
      BATS_FT_SILENCED: String(this.directives),
      BATS_FT_EXPLAIN: settings.explain ? SECRET_NAME : "",
    };
  }

  /** The path of the source that this test's shell reads. */
  sourceFor(test: PlannedTest): string {
    const slice = this.#rewrite.sliceFor(test.declaration);
    if (slice === undefined) return this.rewrittenPath;
    return this.run.workspace.create(`${this.source.path}.src`, slice);
  }

  warn(code: FreetailCode, line: number): void {
    const place = `${this.run.diagnosis.shorten(this.source.path)}:${line}`;
    this.run.warnings.add(code, place, this.source.lines.get(line).trim());
  }
}

function setsExitTrap({ text, body }: Source): boolean {
  let found = false;
  if (!text.includes("trap")) return false;
  walk(body, (command) => {
    found ||= isCallOf(command, "trap") &&
      command.words.some((w) => /^['"]?(?:EXIT|0)['"]?$/i.test(w.text));
  });
  return found;
}
