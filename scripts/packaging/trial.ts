import { UserError } from "../../src/errors.ts";
import { capture } from "../toolchain/script.ts";

/** Fails unless `executable` runs the examples, and reports every one of them as passed. */
export async function tryOnExample(executable: string): Promise<void> {
  const { success, output } = await capture(executable, {
    args: ["--tap", "fixtures/examples/first.bats"],
  });
  const planned = Number(output.match(/^1\.\.(\d+)$/m)?.[1]);
  if (!success || output.match(/^ok /gm)?.length !== planned) {
    throw new UserError(`Error: ${executable} does not pass the example:\n${output.trimEnd()}`);
  }
}
