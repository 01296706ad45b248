const COLOURS = {
  reset: "\x1b[0m",
  file: "\x1b[34;1m",
  success: "\x1b[32;1m",
  failure: "\x1b[31;1m",
  failureText: "\x1b[31;22m",
  warning: "\x1b[33;1m",
  warningText: "\x1b[33;22m",
  time: "\x1b[32;22m",
  removed: "\x1b[31;22m",
  added: "\x1b[32;22m",
  faint: "\x1b[2m",
};

export type Palette = Readonly<typeof COLOURS>;

export function paletteOf(coloured: boolean): Palette {
  if (coloured) return COLOURS;
  return Object.fromEntries(Object.keys(COLOURS).map((name) => [name, ""])) as Palette;
}
