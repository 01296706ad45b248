import type { ReportOptions } from "../options.ts";

/** Standard output, when a person is watching it. */
export interface Terminal {
  readonly coloured: boolean;
  size(): { readonly columns: number; readonly rows: number };
}

const DEFAULT_SIZE = { columns: 80, rows: 24 };

export function terminalOf({ env }: Pick<ReportOptions, "env">): Terminal | undefined {
  if (env.CI || !Deno.stdout.isTerminal()) return undefined;
  return { coloured: !env.NO_COLOR, size };
}

function size(): ReturnType<Terminal["size"]> {
  try {
    const { columns, rows } = Deno.consoleSize();
    return { columns: columns || DEFAULT_SIZE.columns, rows: rows || DEFAULT_SIZE.rows };
  } catch {
    return DEFAULT_SIZE;
  }
}
