import type { Failure } from "../../events.ts";
import { allOf, firstOf, type ShellRecord } from "../../protocol/records.ts";

/** Names that suggest a secret. bash matches this too, so it must be a POSIX regular expression. */
export const SECRET_NAME =
  "secret|token|passw|passphrase|credential|private|(^|_|api|access)key($|_|s)|(^|_)(pass|pat|auth|pw)($|_)";

const MASK = "***";
const MAX_VALUE_LENGTH = 300;
const LAST_OUTPUT_LINES = 10;
/** A shorter value would be found in too much other text. */
const MIN_SECRET_LENGTH = 4;

/**
 * The values in a failed check, and the last `run`. `isStale` is true of locals that were out of
 * scope.
 */
export function explain(
  records: readonly ShellRecord[],
  isStale: (name: string) => boolean,
): Pick<Failure, "explanation" | "lastOutput"> {
  const secretName = new RegExp(SECRET_NAME, "i");
  const secrets = allOf(records, "secret").map(({ value }) => value);
  const show = (text: string): string => shorten(mask(text, secrets, secretName));
  const lines = allOf(records, "value").flatMap(({ name, value }) => {
    const variable = /\w+/.exec(name)?.[0] ?? name;
    if (isStale(variable)) return [];
    const written = variable === name ? `$${name}` : `\${${name}}`;
    if (value === undefined) return [`${written} was unset`];
    if (secretName.test(variable)) return [`${written} was ${MASK}`];
    return [`${written} was ${/^-?\d+$/.test(value) ? show(value) : JSON.stringify(show(value))}`];
  });
  const lastRun = firstOf(records, "last-run");
  if (!lastRun) return { explanation: [...new Set(lines)] };
  const command = show(lastRun.command).replaceAll("\n", "\\n");
  lines.push(`last run: ${command} (status ${lastRun.status})`);
  // A secret may span lines, so it is masked before they are counted.
  const lastOutput = [lastRun.output, lastRun.stderr].filter(Boolean).flatMap((text) =>
    withoutSecrets(text, secrets).replace(/\n+$/, "").split("\n").slice(-LAST_OUTPUT_LINES)
  ).map(show);
  return { explanation: [...new Set(lines)], ...lastOutput.length > 0 && { lastOutput } };
}

function withoutSecrets(text: string, secrets: readonly string[]): string {
  return secrets
    .filter((secret) => secret.length >= MIN_SECRET_LENGTH)
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, MASK), text);
}

function mask(text: string, secrets: readonly string[], secretName: RegExp): string {
  // Also `PASSWORD=x` and `--token x`, whose values may be in no variable.
  return withoutSecrets(text, secrets).slice(0, MAX_VALUE_LENGTH * 4).replace(
    /(--[\w-]+[= ](?!-)|\b\w+=)(\S+)/g,
    (whole, label: string) =>
      secretName.test(label.replace(/^--|.$/g, "").replaceAll("-", "_")) ? label + MASK : whole,
  );
}

function shorten(text: string): string {
  return text.length > MAX_VALUE_LENGTH
    ? `${text.slice(0, MAX_VALUE_LENGTH).toWellFormed()}...`
    : text;
}
