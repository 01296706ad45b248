// Puts what a shell writes to descriptor 3 into its section of the report.

import type { RunEvent } from "../../events.ts";
import type { LaneShell } from "../../shell/lane_shell.ts";
import type { Section } from "../schedule/sequencer.ts";

/** Reports the text so far, if the section is being shown. */
export function showText(shell: LaneShell, section: Section): void {
  if (section.isCurrent) section.emitLazily(asEvents(shell.readText()));
}

export function finishText(shell: LaneShell, section: Section): void {
  section.emitLazily(asEvents(shell.finishText()));
}

function* asEvents(texts: Iterable<string>): Generator<RunEvent> {
  for (const text of texts) yield { type: "text", text };
}
