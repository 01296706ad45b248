import { fromLibc, isMac } from "./libc.ts";

const [F_GETFL, F_SETFL] = [3, 4];
const O_NONBLOCK = isMac ? 0o4 : 0o4000;

/**
 * Makes the BASH_XTRACEFD descriptor blocking. bashcov's pipe is non-blocking, as all are in Ruby
 * 3, so bash would drop trace lines when it is full and bashcov would count them as not run.
 */
export function makeTracePipeBlocking(): void {
  const descriptor = Number(Deno.env.get("BASH_XTRACEFD"));
  if (!Number.isInteger(descriptor) || descriptor <= 2) return;
  const parameters = ["i32", "i32", "i64", "i64", "i64", "i64", "i64", "i64", "i64"] as const;
  const { fcntl } = fromLibc({ fcntl: { parameters, result: "i32" } });
  // Apple's arm64 takes a variadic argument from the stack, where the ninth goes.
  const control = (command: number, value: bigint): number =>
    fcntl(descriptor, command, value, 0n, 0n, 0n, 0n, 0n, value);
  const flags = control(F_GETFL, 0n);
  if (flags > 0 && flags & O_NONBLOCK) control(F_SETFL, BigInt(flags & ~O_NONBLOCK));
}
