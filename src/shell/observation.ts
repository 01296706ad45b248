import type { StopSignal } from "../events.ts";
import type { ShellRecord } from "../protocol/records.ts";

/** How a shell ended: its status, or `lost` if the lane that reports it was killed. */
export type Exit = number | "lost";

/** What the supervisor did to a running shell. */
export type ClockEvent =
  | { readonly type: "timed-out"; readonly seconds: number }
  | { readonly type: "stopped"; readonly signal: StopSignal };

/** Everything about a shell that its verdict depends on. */
export interface Observation {
  readonly records: readonly ShellRecord[];
  /** Absent while a file or suite shell waits after its setup hook. */
  readonly exit?: Exit;
  readonly clock: readonly ClockEvent[];
  /** Why its journal could not be read to the end. */
  readonly protocolError?: string;
}
