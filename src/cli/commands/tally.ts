import type { RunEvent } from "../../events.ts";
import { Ledger } from "../../verdict/summary_ledger.ts";
import { LastFailures } from "../../watch/last_failures.ts";

/** @deprecated Use Ledger and LastFailures. */
export class Tally extends LastFailures {
  readonly ledger = new Ledger();

  override report(event: RunEvent): void {
    super.report(event);
    this.ledger.report(event);
  }
}
