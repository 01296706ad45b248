// Reads what the probe logged for one owner: the commands that ran, and the scripts that bash opened.
// lib/history/start.bash describes the entries.

import { resolve } from "@std/path";
import { parse } from "../../bash/parser.ts";
import { entriesIn, MAX_COMMAND_LENGTH } from "../../shell/probe.ts";
import type { LoggedCommand } from "../scripts/outlined_script.ts";

/** Files go by their real paths. One that is gone keeps the path by which it was run. */
export interface ProbeLog {
  /** Under "", the commands that came from no file, as with `bash -c`. */
  readonly commands: ReadonlyMap<string, readonly LoggedCommand[]>;
  /** How often bash opened each file, only to run it. */
  readonly opened: ReadonlyMap<string, number>;
  /** The paths that led to those files through a link, or by `..` out of the project. */
  readonly linkedPaths: ReadonlySet<string>;
  /** A built-in library has taken the text of some function. */
  readonly copiesFunctions: boolean;
  readonly isComplete: boolean;
}

export interface PathResolver {
  /** The project's own path in place of a copy's, or of the one by which the user came to it. */
  normalize(path: string): string;
  realPathOf(path: string): string | undefined;
  leavesProject(path: string): boolean;
}

export function readProbeLog(log: string, resolver: PathResolver): ProbeLog {
  const commands = new Map<string, LoggedCommand[]>();
  const opened = new Map<string, number>();
  const [linkedPaths, kinds, seen] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const pathOf = (folder: string, file: string): string => {
    // The kernel follows a link before it takes a `..`, which `resolve` would not.
    const written = resolver.normalize(file.startsWith("/") ? file : `${folder}/${file}`);
    const real = resolver.realPathOf(written);
    if (real !== undefined && (real !== resolve(written) || resolver.leavesProject(written))) {
      linkedPaths.add(written);
    }
    return real ?? resolve(written);
  };
  for (const entry of entriesIn(log)) {
    if (entry.startsWith("ran") && seen.has(entry)) continue;
    seen.add(entry);
    const [kind = "", folder = "", file = "", number, functionName = "", ...rest] = entry.split(
      "\x1f",
    );
    const text = rest.join("\x1f");
    kinds.add(kind);
    const path = file && pathOf(folder, file);
    if (kind === "ran") {
      if (!commands.has(path)) commands.set(path, []);
      commands.get(path)?.push({ line: Number(number), functionName, text });
    } else if (kind === "opened" && path && namesOnlyAFile(text)) {
      opened.set(path, (opened.get(path) ?? 0) + Number(number));
    }
  }
  // Any other kind is `blind`, or a piece of an entry that was cut.
  const isWhole = [...kinds].every((kind) => ["ran", "opened", "shown", "end"].includes(kind));
  const isComplete = isWhole && kinds.has("end");
  return { commands, opened, linkedPaths, copiesFunctions: kinds.has("shown"), isComplete };
}

/** The files that bash ran. */
export function scriptsIn({ commands, opened }: ProbeLog): string[] {
  return [...commands.keys(), ...opened.keys()].filter(Boolean);
}

/** After `source FILE ARGUMENT`, the name that the probe finds in `$_` is not the file's. */
function namesOnlyAFile(words: string): boolean {
  if (words === "") return true;
  const { body, certain } = parse(`. ${words}`);
  const command = body[0]?.pipelines[0].commands[0];
  return certain && words.length < MAX_COMMAND_LENGTH && command?.kind === "simple" &&
    command.words.length === 2;
}
