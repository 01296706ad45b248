// Turns judgements into verdicts for the reporters, by adding traces.

import type { Failure, Verdict } from "../../events.ts";
import type { Blame } from "../../verdict/blame.ts";
import type { Judgement } from "../../verdict/judge.ts";
import type { JudgedShell } from "../../verdict/trace/diagnose.ts";
import type { Context } from "../context.ts";

type VerdictContext = Pick<Context, "diagnosis" | "workspace">;

export function verdictOf(
  context: VerdictContext,
  judgement: Judgement,
  judged: JudgedShell,
): Verdict {
  if (!("blame" in judgement)) return judgement;
  const { blame, ...rest } = judgement;
  return { ...rest, failure: failureOf(context, blame, judged) };
}

export function failureOf(
  { diagnosis, workspace }: VerdictContext,
  blame: Blame,
  failed: JudgedShell,
): Failure {
  // A full disk may be why the shell wrote no records, and is then the error to report.
  if (blame.on === "circumstance") workspace.checkSpace();
  return diagnosis.failureOf(blame, failed);
}
