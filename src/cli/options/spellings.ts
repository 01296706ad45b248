import { FLAG_NAMES, type FlagName, FLAGS, SETTABLE_NAMES } from "./flags.ts";

/** Every way to write a flag, such as -j, --jobs and --parallel. */
export function spellingsOf(name: FlagName): string[] {
  const { short, aliases = [] } = FLAGS[name];
  return [...short ? [`-${short}`] : [], ...[name, ...aliases].map((long) => `--${long}`)];
}

/** The flag that has this long name or alias. */
export function flagSpelled(long: string): FlagName | undefined {
  return FLAG_NAMES.find((name) => name === long || FLAGS[name].aliases?.includes(long));
}

/** `no-strict` turns off `strict`, and `warn` turns off `no-warn`. */
export function flagTurnedOffBy(long: string): FlagName | undefined {
  return SETTABLE_NAMES.find((name) => oppositeOf(name) === long);
}

export function oppositeOf(name: FlagName): string {
  return name.startsWith("no-") ? name.slice("no-".length) : `no-${name}`;
}
