import { resolve } from "@std/path";
import type { ReportOptions } from "./options.ts";

export interface ReportFile {
  readonly format: string;
  readonly path: string;
}

const EXTENSIONS: Readonly<Record<string, string>> = {
  tap: "tap",
  tap13: "tap",
  junit: "xml",
  json: "jsonl",
  html: "html",
};

/**
 * bats writes only the last format given. So that one gets BATS_REPORT_FILENAME, and where two
 * formats have one name, the later keeps it and the earlier gets its position: `report-1.tap`.
 */
export function reportFilesOf(
  options: Pick<ReportOptions, "format" | "reportFormats" | "outputDir" | "cwd" | "env">,
): ReportFile[] {
  const { reportFormats, outputDir, cwd, env } = options;
  const implied = options.format === "junit" && outputDir && reportFormats.length === 0;
  const formats = implied ? ["junit"] : reportFormats;
  const pathOf = (name: string): string => resolve(cwd, outputDir ?? ".", name);
  const files: ReportFile[] = [];
  for (const [at, format] of [...formats.entries()].reverse()) {
    if (files.some((file) => file.format === format)) continue;
    const extension = EXTENSIONS[format] ?? "log";
    const usual = pathOf(files.length === 0 && env.BATS_REPORT_FILENAME || `report.${extension}`);
    const isTaken = files.some(({ path }) => path === usual);
    files.unshift({ format, path: isTaken ? pathOf(`report-${at + 1}.${extension}`) : usual });
  }
  return files;
}
