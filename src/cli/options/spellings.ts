import { type FlagName, FLAGS } from "./flags.ts";

/** Every way to write a flag, such as -j, --jobs and --parallel. */
export function spellingsOf(name: FlagName): string[] {
  const { short, aliases = [] } = FLAGS[name];
  return [...short ? [`-${short}`] : [], ...[name, ...aliases].map((long) => `--${long}`)];
}
