import { dirname } from "@std/path";
import type { Variables } from "../text/shell_quote.ts";
import type { Source } from "../bash/source.ts";
import { SECRET_NAME } from "../verdict/trace/explain.ts";
import { Directives } from "../suite/directives.ts";
import { exitGuardFor } from "../suite/own_traps.ts";
import type { PlannedFile } from "../suite/plan.ts";
import type { FreetailCode } from "../warnings/codes.ts";
import type { Dialect, Rendering } from "./dialect.ts";
import type { Gathered } from "./gather.ts";
import type { Run } from "./run.ts";

/** A test file made ready for its shells. Preparing it raises its warnings about silent checks. */
export class PreparedFile {
  readonly source: Source;
  readonly directives: Directives;
  readonly dialect: Dialect;
  readonly rendering: Rendering;
  /** What the file's shell and its tests' shells are all told. */
  readonly variables: Variables;

  constructor(private readonly run: Run, readonly plan: PlannedFile, gathered: Gathered) {
    const { settings, workspace } = run;
    const { file, tests: found } = plan.found;
    const source = this.source = file.source;
    this.dialect = run.dialectOf(source.path);
    this.directives = new Directives(source);
    const selected = new Set(plan.tests.map(({ declaration }) => declaration?.node));
    const checks = this.dialect.silentChecks(source, gathered.oldBash).filter((
      { code, line, owner },
    ) => (!owner.testHeader || selected.has(owner)) && !this.directives.silences(code, line));
    const edits = settings.strict ? checks.flatMap((check) => check.edits) : [];
    this.rendering = edits.length > 0
      ? this.dialect.render(file, workspace, edits)
      : gathered.renderings.get(file)!;
    if (!settings.strict) { for (const { code, line } of checks) this.warn(code, line); }
    const names = found.map(({ command, declaration, id }) => declaration ? id : command.join(" "));
    this.variables = {
      ...this.dialect.variables,
      BATS_TEST_FILENAME: source.path,
      BATS_TEST_DIRNAME: dirname(source.path),
      BATS_FT_NAMES: workspace.create(
        "names",
        names.map((n) => `${n.replaceAll("\n", " ")}\n`).join(""),
      ),
      BATS_FT_GUARD_EXIT: exitGuardFor(source),
      BATS_FT_STRICT: settings.strict ? 1 : "",
      BATS_FT_SILENCED: String(this.directives),
      BATS_FT_EXPLAIN: settings.explain ? SECRET_NAME : "",
    };
  }

  warn(code: FreetailCode, line: number): void {
    const place = `${this.run.diagnosis.shorten(this.source.path)}:${line}`;
    this.run.warnings.add(code, place, this.source.lines.get(line).trim());
  }
}
