import type { Reporter } from "../events.ts";
import { stdout } from "../text/sink.ts";
import { buffered } from "./buffered.ts";
import { FanOut } from "./fan_out.ts";
import type { ReportOptions } from "./options.ts";
import { TapReporter } from "./tap.ts";

export { checkReportOptions } from "./check_options.ts";
export type { ReportOptions };

export function createReporter(options: ReportOptions): Reporter {
  const dialect = options.format === "cat" ? "extended" : "plain";
  return new FanOut([buffered(stdout, (sink) => new TapReporter(sink, { ...options, dialect }))]);
}
