/** Makes one bash word of any text, on one line. */
export function quote(text: string): string {
  if (/^[\w./:@%+,-]+$/.test(text)) return text;
  return `'${text.replaceAll("'", `'\\''`).replaceAll("\n", () => `'$'\\n''`)}'`;
}

export type Variables = Readonly<Record<string, string | number | readonly string[]>>;

export function assignments(variables: Variables): string {
  return Object.entries(variables).map(([name, value]) =>
    `${name}=${typeof value === "object" ? `(${value.map(quote).join(" ")})` : quote(`${value}`)}`
  ).join(" ");
}
