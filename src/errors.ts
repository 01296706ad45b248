/** A problem that the user can fix. Its message is printed as it is, and the exit status is 1. */
export class UserError extends Error {}

/** A mistake on the command line: the message is followed by a reminder of the usage. */
export class UsageError extends UserError {}

/** The reader of our standard output has gone, as with `| head`. */
export class OutputClosed extends Error {}

/** The system's message for a failed call, without Deno's error number and call name. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/ \(os error \d+\)[\s\S]*$/, "");
}

/** Runs `action`; if the system refuses, the error says what could not be done, and why. */
export function attempt<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`Error: cannot ${what}: ${reasonOf(error)}`);
  }
}
