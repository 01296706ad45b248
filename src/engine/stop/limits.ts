// Time limits for user code, in seconds. Undefined means no limit.

import { DEFAULT_HOOK_LIMIT } from "../../shell/timing.ts";
import type { Context } from "../context.ts";
import type { Settings } from "../settings.ts";

/** A test's limit does not count its file's top-level code, but that must not hang either. */
export function topLevelLimit({ hookTimeout }: Settings, testLimit?: number): number | undefined {
  return hookTimeout || (testLimit ? Math.max(testLimit, DEFAULT_HOOK_LIMIT / 1000) : undefined);
}

/** A test's tag wins over its BATS_TEST_TIMEOUT, and that over --timeout. */
export function testLimit(
  { settings, notifyOnce }: Pick<Context, "settings" | "notifyOnce">,
  tagged: number | undefined,
  variable: string,
): number | undefined {
  const isValid = /^(?:\d+(?:\.\d+)?)?$/.test(variable);
  if (!isValid) {
    const message = `ignoring BATS_TEST_TIMEOUT='${variable}', which is not a number of seconds`;
    notifyOnce(message, message);
  }
  return tagged ?? (variable && isValid ? Number(variable) : settings.timeout);
}
