// Checks the order of the folders in src/, and forbids cycles of imports.

import { walkSync } from "@std/fs";
import { dirname, join, relative } from "@std/path";
import { ROOT } from "../toolchain/script.ts";

/** Each file's imports. All paths are from src/. */
export type ImportGraph = ReadonlyMap<string, readonly string[]>;

/** A folder imports only from those after it. "" stands for the files directly in src/. */
const ORDER = [
  "cli",
  "watch",
  "history",
  "coverage",
  "shard",
  "dialects",
  "report",
  "engine",
  "verdict",
  "shell",
  "isolation",
  "protocol",
  "suite",
  "warnings",
  "project",
  "bash",
  "system",
  "text",
  "",
];

/** Reporters consume events, and know nothing of how they came about. */
const HIDDEN_FROM_REPORT = ["engine", "shell", "isolation", "protocol", "suite", "bash"];

export function faultsIn(graph: ImportGraph): string[] {
  const misplaced = [...graph].flatMap(([file, imports]) =>
    ORDER.includes(folderOf(file))
      ? imports.filter((target) => !mayImport(folderOf(file), folderOf(target)))
        .map((target) => `${file} may not import ${target}`)
      : [`${file} is in a folder that has no place in the order`]
  );
  return [...misplaced, ...cyclesIn(graph).map((cycle) => `cycle: ${cycle.join(" → ")}`)];
}

function folderOf(file: string): string {
  return file.slice(0, Math.max(0, file.indexOf("/")));
}

function mayImport(from: string, to: string): boolean {
  if (from === "report" && HIDDEN_FROM_REPORT.includes(to)) return false;
  return ORDER.indexOf(from) <= ORDER.indexOf(to);
}

function cyclesIn(graph: ImportGraph): string[][] {
  const cycles: string[][] = [];
  const visited = new Set<string>();
  const visit = (file: string, path: readonly string[]): void => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file]);
    if (visited.has(file)) return;
    visited.add(file);
    for (const target of graph.get(file) ?? []) visit(target, [...path, file]);
  };
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

function graphOf(folder: string): ImportGraph {
  const files = [...walkSync(folder, { match: [/\.ts$/] })].map(({ path }) => path).sort();
  return new Map(files.map((path) => {
    const imports = Deno.readTextFileSync(path).match(/(?<=from "|import[ (]")\.[^"]*\.ts(?=")/g);
    const targets = [...imports ?? []].map((each) => relative(folder, join(dirname(path), each)));
    return [relative(folder, path), targets];
  }));
}

if (import.meta.main) {
  const faults = faultsIn(graphOf(join(ROOT, "src")));
  for (const fault of faults) console.error(fault);
  Deno.exit(faults.length > 0 ? 1 : 0);
}
