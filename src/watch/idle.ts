// The time between two runs of --watch, which a change, a key or a signal ends.

import type { StopSignal } from "../events.ts";
import { plainLine } from "../report/common/text.ts";
import { sleep } from "../system/clock.ts";
import { notify } from "../system/notify.ts";
import { listenForStops } from "../system/signals.ts";
import { stderr } from "../text/sink.ts";
import { Keyboard } from "./keyboard.ts";
import type { Watcher } from "./watcher.ts";

export type WatchRequest =
  | { readonly type: "all" | "failed" | "update" | "again" | "quit" }
  | { readonly type: "filter"; readonly regex: string }
  | { readonly type: "change"; readonly paths: readonly string[] }
  | { readonly type: "signal"; readonly signal: StopSignal };

const POLL_MILLISECONDS = 30;
const [CTRL_D, CTRL_U, ESCAPE] = ["\x04", "\x15", "\x1b"];
const KEYS = new Map<string, "all" | "failed" | "update" | "again" | "quit">([
  ["a", "all"],
  ["f", "failed"],
  ["u", "update"],
  ["q", "quit"],
  [CTRL_D, "quit"],
  ["\r", "again"],
  ["\n", "again"],
]);
const MENU = ["a all", "f failed", "/ filter", "u update golden files", "q quit"];
const PROMPT = "filter: ";

export async function nextRequest(
  watcher: Watcher,
  ignoredSignals: readonly string[],
  filter: string,
): Promise<WatchRequest> {
  let signal: StopSignal | undefined;
  const stopListening = listenForStops(ignoredSignals, (heard) => signal = heard);
  try {
    using keyboard = new Keyboard();
    if (!keyboard.isOpen) notify("watching for changes; Ctrl-C ends this");
    else {stderr.write(
        `\nWatching for changes${filter && ` (filter: ${plainLine(filter)})`}\n${menu()}`,
      );}
    // The filter, while it is being typed.
    let typed: string | undefined;
    for (;; await sleep(POLL_MILLISECONDS)) {
      if (signal && typed !== undefined) stderr.write("\n");
      if (signal) return { type: "signal", signal };
      for (let key = keyboard.next(); key !== undefined; key = keyboard.next()) {
        const type = KEYS.get(key);
        if (typed === undefined && type) return { type };
        if (typed === undefined && key !== "/") continue;
        if (typed !== undefined && type === "again") return { type: "filter", regex: typed };
        typed = typed === undefined ? "" : edited(typed, key);
        const room = Math.max(1, columns() - PROMPT.length - 1);
        stderr.write(`\r\x1b[K${typed === undefined ? "" : PROMPT + typed.slice(-room)}`);
      }
      const paths = typed === undefined ? watcher.poll() : [];
      if (paths.length > 0) return { type: "change", paths };
    }
  } finally {
    stopListening();
  }
}

/** Undefined when the typing is given up. */
function edited(text: string, key: string): string | undefined {
  if (key === ESCAPE) return undefined;
  if (key === CTRL_U) return "";
  if (key === "\x7f" || key === "\b") return [...text].slice(0, -1).join("");
  return key < " " ? text : text + key;
}

/** Its lines break between entries. */
function menu(): string {
  const [bold, plain] = Deno.env.get("NO_COLOR") ? ["", ""] : ["\x1b[1m", "\x1b[0m"];
  const lines: string[][] = [[]];
  for (const entry of MENU) {
    const line = lines.at(-1) ?? [];
    if ([...line, entry].join("   ").length < columns()) line.push(entry);
    else lines.push([entry]);
  }
  const shown = (entry: string): string => `${bold}${entry[0]}${plain}${entry.slice(1)}`;
  return lines.map((line) => `${line.map(shown).join("   ")}\n`).join("");
}

function columns(): number {
  try {
    return Deno.consoleSize().columns || 80;
  } catch {
    return 80;
  }
}
