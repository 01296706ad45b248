import { ADVICE, FREETAIL_CODES, type FreetailCode } from "./codes.ts";

const MAX_PLACES = 10;

/** Collects a run's numbered warnings, to be printed together at its end. */
export class Warnings {
  readonly #batsLines: string[] = [];
  readonly #places = new Map<FreetailCode, Map<string, string>>();

  constructor(private readonly silenced: readonly string[]) {}

  /** One of BW01 to BW03, in bats' format: every occurrence, with its stack trace. */
  addBats(code: string, message: string, trace: readonly string[] = []): void {
    if (this.silenced.includes(code)) return;
    this.#batsLines.push(`${code}: ${message}`, ...trace.map((line) => `      ${line}`));
  }

  add(code: FreetailCode, place: string, detail: string): void {
    if (this.silenced.includes(code)) return;
    const places = this.#places.get(code) ?? new Map<string, string>();
    this.#places.set(code, places.set(place, detail));
  }

  toString(): string {
    const lines = [...this.#batsLines, ...FREETAIL_CODES.flatMap((code) => this.#describe(code))];
    if (lines.length === 0) return "";
    return `\nThe following warnings were encountered during tests:\n${lines.join("\n")}\n`;
  }

  #describe(code: FreetailCode): string[] {
    const places = [...this.#places.get(code) ?? []];
    if (places.length === 0) return [];
    const hidden = places.length - MAX_PLACES;
    return [
      `${code}: ${ADVICE[code].problem} ${ADVICE[code].fix}`,
      ...places.slice(0, MAX_PLACES).map(([place, detail]) => `      ${place}: ${detail}`),
      ...(hidden > 0 ? [`      and ${hidden} more`] : []),
    ];
  }
}
