import { dirname } from "@std/path";
import type { Source } from "../../bash/source.ts";
import { asSwitch, type SharedFileJob, type TestJob } from "../../protocol/variables.ts";
import { SECRET_NAME } from "../../verdict/trace/explain.ts";
import { enforcementOf } from "../../suite/checks/enforcement.ts";
import { Directives } from "../../suite/directives.ts";
import type { FoundTest, PlannedFile } from "../../suite/plan.ts";
import type { Slicer } from "../../suite/slices.ts";
import type { Declaration } from "../../suite/test_file.ts";
import type { FreetailCode } from "../../warnings/codes.ts";
import type { Context } from "../context.ts";
import type { Dialect } from "../dialect.ts";
import type { Gathered } from "../gather.ts";

/** A test file made ready for its shells. The constructor warns about its silent checks. */
export class PreparedFile {
  readonly source: Source;
  readonly directives: Directives;
  readonly dialect: Dialect;
  /** What the file's own shell reads. */
  readonly rewrittenPath: string;
  readonly variables: SharedFileJob;
  readonly #slicer?: Slicer;

  constructor(private readonly context: Context, readonly plan: PlannedFile, gathered: Gathered) {
    const { settings, workspace } = context;
    const { file, tests: found } = plan.found;
    const source = this.source = file.source;
    this.dialect = context.dialectOf(source.path);
    this.directives = new Directives(source);
    const selected = new Set(plan.tests.map(({ declaration }) => declaration?.node));
    const checks = this.dialect.silentChecks(
      source,
      gathered.oldBash,
      (test) => selected.has(test),
    );
    const { edits, overlays, warnings } = enforcementOf(source, checks, settings.strict);
    this.#slicer = this.dialect.slice?.(file, edits);
    this.rewrittenPath = this.#slice() ?? this.dialect.render(file, workspace, { edits });
    for (const check of warnings) this.warn(check.code, check.line, check.source);
    const names = found.map(({ command, declaration, id }) => declaration ? id : command.join(" "));
    this.variables = {
      ...this.dialect.variables,
      BATS_TEST_FILENAME: source.path,
      BATS_TEST_DIRNAME: dirname(source.path),
      BATS_FT_JOB_NAMES: workspace.create(
        "names",
        names.map((n) => `${n.replaceAll("\n", " ")}\n`).join(""),
      ),
      BATS_FT_JOB_STRICT: asSwitch(settings.strict),
      BATS_FT_JOB_SILENCED: String(this.directives),
      BATS_FT_JOB_OVERLAYS: overlays.flatMap((
        { helper, text },
      ) => [helper, workspace.create("overlay", text)]),
      BATS_FT_JOB_SECRET_NAME: settings.explain ? SECRET_NAME : "",
    };
  }

  /** What the test's shell reads: `rewrittenPath`, or a new file. */
  pathFor({ declaration }: FoundTest): string {
    return this.#slice(declaration) ?? this.rewrittenPath;
  }

  #slice(test?: Declaration): string | undefined {
    const text = this.#slicer?.(test);
    return text && this.context.workspace.create(`${this.source.path}.src`, text);
  }

  declarationVariables(
    test: FoundTest,
  ): Pick<TestJob, "BATS_FT_JOB_ITERATION" | "BATS_FT_JOB_IS_ROW"> {
    const { declaration, iteration, row } = test;
    // A function that declares a test makes a table only if it is called more than once.
    const isRow = declaration?.isInLoop || (declaration?.isRepeatable && row !== undefined);
    return {
      BATS_FT_JOB_ITERATION: declaration ? `${declaration.index}:${iteration}` : "",
      BATS_FT_JOB_IS_ROW: asSwitch(Boolean(isRow)),
    };
  }

  warn(code: FreetailCode, line: number, source: Source = this.source): void {
    const place = `${this.context.diagnosis.shorten(source.path)}:${line}`;
    this.context.warnings.add(code, place, source.lines.get(line).trim());
  }
}
