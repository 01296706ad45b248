import { reasonOf, UserError } from "../../src/errors.ts";
import { capture } from "../toolchain/script.ts";

const LIMIT_MILLISECONDS = 120_000;

/** What `executable` printed, unless it ran the example and reported every test as passed. */
export async function faultOnExample(executable: string): Promise<string | undefined> {
  const { success, output } = await capture(executable, {
    args: ["--tap", "fixtures/examples/first.bats"],
    signal: AbortSignal.timeout(LIMIT_MILLISECONDS),
  }).catch((error) => ({ success: false, output: reasonOf(error) }));
  const planned = Number(output.match(/^1\.\.(\d+)$/m)?.[1]);
  return success && output.match(/^ok /gm)?.length === planned ? undefined : output.trimEnd();
}

export async function tryOnExample(executable: string): Promise<void> {
  const fault = await faultOnExample(executable);
  if (fault === undefined) return;
  throw new UserError(`Error: the new executable does not pass the example:\n${fault}`);
}
