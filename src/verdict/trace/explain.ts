import type { Evidence } from "./evidence.ts";

/** Names that suggest a secret. bash reads this too, so it keeps to POSIX. */
export const SECRET_NAME =
  "secret|token|passw|passphrase|credential|private|(^|_|api|access)key($|_|s)|(^|_)(pass|pat|auth|pw)($|_)";

const MASK = "***";
const LONGEST_VALUE = 300;
/** A shorter value would be found in too much other text. */
const SHORTEST_SECRET = 4;

/** The values in a failed check, and the last `run`. `isStale` names locals that had already gone. */
export function explain(evidence: Evidence, isStale: (name: string) => boolean): string[] {
  const secretName = new RegExp(SECRET_NAME, "i");
  const show = (text: string): string => shorten(mask(text, evidence.secrets, secretName));
  const lines = evidence.values.flatMap(({ name, value }) => {
    const variable = /\w+/.exec(name)![0];
    if (isStale(variable)) return [];
    const written = variable === name ? `$${name}` : `\${${name}}`;
    if (value === undefined) return [`${written} was unset`];
    if (secretName.test(variable)) return [`${written} was ${MASK}`];
    return [`${written} was ${/^-?\d+$/.test(value) ? show(value) : JSON.stringify(show(value))}`];
  });
  const { lastRun } = evidence;
  if (lastRun) {
    const command = show(lastRun.command).replaceAll("\n", "\\n");
    lines.push(`last run: ${command} (status ${lastRun.status})`);
  }
  return [...new Set(lines)];
}

function mask(text: string, secrets: readonly string[], secretName: RegExp): string {
  const masked = secrets
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, MASK), text);
  // Also `PASSWORD=x` and `--token x`, whose values may be in no variable.
  return masked.slice(0, LONGEST_VALUE * 4).replace(
    /(--[\w-]+[= ](?!-)|\b\w+=)(\S+)/g,
    (whole, label: string) =>
      secretName.test(label.replace(/^--|.$/g, "").replaceAll("-", "_")) ? label + MASK : whole,
  );
}

function shorten(text: string): string {
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE).toWellFormed()}...` : text;
}
