import { resolve } from "@std/path";
import { UsageError, UserError } from "../errors.ts";
import { statOf } from "../system/files.ts";
import type { ReportOptions } from "./options.ts";

const BUILT_IN = ["pretty", "junit", "tap", "tap13", "dots", "json", "html", "cat"];

/** Rejects a report that could not be written, with bats' messages and before any test runs. */
export function checkReportOptions(options: ReportOptions): void {
  const { format, reportFormats, outputDir, gatherOutputsIn, cwd } = options;
  checkFormat(format, "formatter");
  for (const each of reportFormats) checkFormat(each, "report formatter");
  if (outputDir !== undefined && (reportFormats.length > 0 || format === "junit")) {
    const folder = resolve(cwd, outputDir);
    if (format === "junit") tryToCreate(folder);
    if (!statOf(folder)?.isDirectory) {
      throw new UsageError(`Error: Output path ${outputDir} is not writeable`);
    }
  }
  if (gatherOutputsIn !== undefined) checkGatherFolder(resolve(cwd, gatherOutputsIn));
}

function checkFormat(format: string, role: string): void {
  if (BUILT_IN.includes(format)) return;
  if (!format.startsWith("/")) {
    throw new UserError(
      `Unknown ${role} '${format}', valid options are ${BUILT_IN.join(", ")}, ` +
        "or the absolute path of your own",
    );
  }
  const info = statOf(format);
  if (!info?.isFile) throw new UserError(`ERROR: Formatter '${format}' is not readable!`);
  if (((info.mode ?? 0) & 0o111) === 0) {
    throw new UserError(`ERROR: Formatter '${format}' is not executable!`);
  }
}

function checkGatherFolder(folder: string): void {
  tryToCreate(folder);
  let isEmpty: boolean;
  try {
    isEmpty = [...Deno.readDirSync(folder)].length === 0;
  } catch {
    throw new UserError(`Error: Could not create '${folder}' for --gather-test-outputs-in`);
  }
  if (!isEmpty) {
    throw new UserError(`Error: Directory '${folder}' must be empty for --gather-test-outputs-in`);
  }
}

function tryToCreate(folder: string): void {
  try {
    Deno.mkdirSync(folder, { recursive: true });
  } catch {
    // The caller finds the folder missing, and has the message for that.
  }
}
