// Dresses the judge's decisions with their traces, for the reporters.

import type { Failure, Verdict } from "../../events.ts";
import type { Blame } from "../../verdict/blame.ts";
import type { Judgement } from "../../verdict/judge.ts";
import type { Case } from "../../verdict/trace/diagnose.ts";
import type { Context } from "../context.ts";

type Services = Pick<Context, "diagnosis" | "workspace">;

export function verdictOf(services: Services, judgement: Judgement, judged: Case): Verdict {
  if (!("blame" in judgement)) return judgement;
  const { blame, ...rest } = judgement;
  return { ...rest, failure: failureOf(services, blame, judged) };
}

export function failureOf({ diagnosis, workspace }: Services, blame: Blame, failed: Case): Failure {
  // A full disk may be why the shell said nothing, and is then the thing to report.
  if (blame.on === "circumstance") workspace.checkSpace();
  return diagnosis.failureOf(blame, failed);
}
