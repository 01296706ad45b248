// What the engine tells lanes and shells, and what they announce: see docs/protocol.md.

import { assignments, quote } from "../text/shell_quote.ts";
import { ProtocolError } from "./fields.ts";

/** How a lane starts a file or test shell. */
export interface Launcher {
  /** Shell code, to which the path of the job file is appended. */
  readonly command: string;
  /** The command is a function, and so needs a subshell. That costs about a millisecond more. */
  readonly needsSubshell: boolean;
}

export interface LaunchOrder {
  readonly kind: "launch";
  readonly launcher: Launcher;
  readonly jobPath: string;
  readonly exports: Readonly<Record<string, string>>;
  /** The file for descriptor 3, if that is not to be the channel. */
  readonly textPath?: string;
  /** A shell that starts others keeps descriptors 57 and 58. */
  readonly hasLanes: boolean;
}

export type Order =
  | LaunchOrder
  | { readonly kind: "grow" | "become"; readonly lane: number }
  | { readonly kind: "go" | "drop" | "finish" | "retire" | "leave" };

export type Announcement =
  | { readonly kind: "ready" | "retired" }
  | { readonly kind: "exit"; readonly status: number };

export function encodeOrder(order: Order): string {
  if (order.kind === "launch") return `launch ${launchCode(order)}\n`;
  return "lane" in order ? `${order.kind} ${order.lane}\n` : `${order.kind}\n`;
}

function launchCode({ launcher, jobPath, exports, textPath, hasLanes }: LaunchOrder): string {
  const start = `${assignments(exports)} ${launcher.command} ${quote(jobPath)}`;
  const text = textPath ? `>>${quote(textPath)}` : ">&58";
  const unneeded = hasLanes ? "56<&-" : "56<&- 57>&- 58>&-";
  return `${launcher.needsSubshell ? `(${start})` : start} <&56 ${text} 2>&57 3>&1 ${unneeded}`;
}

/** Starts a bash script, bypassing any function named `bash`: see __ft_serve. */
export function bashLauncher(script: string): Launcher {
  const bypass = '${BATS_FT_MOCKED:+"builtin"} ${BATS_FT_MOCKED:+"command"}';
  return { command: `${bypass} bash ${quote(script)}`, needsSubshell: false };
}

/** On the channel an announcement is this, the lane's number, a space, its text and a newline. */
export const ANNOUNCEMENT_MARK = "\0freetail:";

export function decodeAnnouncement(text: string): Announcement {
  if (text === "ready" || text === "retired") return { kind: text };
  const status = /^exit (\d+)$/.exec(text)?.[1];
  if (status !== undefined) return { kind: "exit", status: Number(status) };
  throw new ProtocolError(`a lane announced '${text.slice(0, 40)}'`);
}
