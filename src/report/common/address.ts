import type { TestCase } from "../../events.ts";
import { pathWithin } from "./text.ts";

/** The argument that runs this one test: `file:line`, or `file:line:row`. */
export function addressOf({ file, line, row }: TestCase, cwd: string): string {
  return `${asArgument(file, cwd)}:${line}${row === undefined ? "" : `:${row}`}`;
}

export function asArgument(file: string, cwd: string): string {
  const path = pathWithin(cwd, file);
  return path.startsWith("-") ? `./${path}` : path;
}
