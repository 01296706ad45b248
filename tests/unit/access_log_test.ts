import { assertEquals } from "@std/assert";
import { AccessLog, IDLE } from "../../src/history/tracking/access_log.ts";

/** `+a` and `-a` begin and end an owner, and a path is opened, read and closed. */
function logOf(steps) {
  const log = new AccessLog();
  for (const step of steps) {
    if (step.startsWith("/")) ["opened", "read", "closed"].forEach((type) => log.add(type, step));
    else log[step.startsWith("+") ? "begin" : "end"](step.slice(1));
  }
  return log;
}

const onceEach = () => new Map([["/f", 1]]);

Deno.test("an open that the probe does not explain counts against all owners that overlap", () => {
  const log = logOf(["+a", "/f", "-a", "/idle", "+b", "/f", "+c", "/f", "/f", "-b", "-c"]);
  const read = (owner) => log.accessesOf(owner, onceEach)?.read;
  assertEquals(["a", "b", "c", "unseen"].map(read), [[], ["/f"], ["/f"], undefined]);
  assertEquals(log.accessesOf(IDLE, () => new Map()).read, ["/idle"]);
});

Deno.test("each owner's explanations are asked for a fixed number of times, however many overlap", () => {
  const owners = Array.from({ length: 500 }, (_, at) => String(at));
  const log = logOf(owners.flatMap((owner, at) => [`+${owner}`, "/f", `-${at - 1}`]));
  let calls = 0;
  for (const owner of owners) {
    assertEquals(log.accessesOf(owner, () => (calls++, onceEach())).read, []);
  }
  assertEquals(calls, 2 * owners.length);
});
