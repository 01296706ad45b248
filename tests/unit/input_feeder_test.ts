import { assertEquals } from "@std/assert";
import { InputFeeder } from "../../src/system/input_feeder.ts";

/** A terminal whose program is played by the test, with a clock that moves only in `pass`. */
function session(input) {
  const chunks = [new TextEncoder().encode(input)];
  const terminal = {
    unread: "",
    isAsking: false,
    write: (keys) => terminal.unread += new TextDecoder().decode(keys),
    hasUnreadInput: () => terminal.unread !== "",
    drainInput: () => new TextEncoder().encode(terminal.read()),
    isBeingRead: () => terminal.isAsking,
    isCanonical: () => true,
    disableEcho() {},
    read(count = Infinity) {
      const taken = terminal.unread.slice(0, count);
      terminal.unread = terminal.unread.slice(count);
      terminal.isAsking = false;
      return taken;
    },
  };
  const feeder = new InputFeeder(terminal, () => chunks.shift() ?? new Uint8Array());
  let now = 0;
  const pass = (milliseconds) => {
    for (const end = now + milliseconds; now < end; now++) feeder.step(now);
  };
  const ask = () => {
    terminal.isAsking = true;
    while (terminal.unread === "") pass(1);
    const line = terminal.read();
    pass(2);
    return line;
  };
  const awaitInput = () => {
    while (terminal.unread === "") pass(1);
  };
  return { terminal, feeder, pass, ask, awaitInput };
}

Deno.test("each read gets one line, and then the end of the file again and again", () => {
  const { ask } = session("a\nb");
  assertEquals([ask(), ask(), ask(), ask()], ["a\n", "b\x04", "\x04", "\x04"]);
});

Deno.test("input that nothing reads is neither lost nor repeated", () => {
  const { pass, ask } = session("a\n\x04b\n");
  const patiently = () => (pass(500), ask());
  assertEquals([patiently(), patiently(), patiently()], ["a\n", "\x04", "b\n"]);
});

Deno.test("the unread part of a line comes next", () => {
  const { terminal, pass, ask, awaitInput } = session("yn\n");
  awaitInput();
  assertEquals(terminal.read(1), "y");
  pass(20);
  assertEquals([terminal.unread, ask()], ["", "n\n"]);
});

Deno.test("flushed input is sent again, unless a program was waiting for it", () => {
  const { terminal, feeder, pass, ask, awaitInput } = session("secret\nnext\n");
  awaitInput();
  terminal.read();
  pass(1);
  feeder.noteInputFlushed();
  terminal.isAsking = true;
  awaitInput();
  assertEquals(terminal.read(), "secret\n");
  feeder.noteInputFlushed();
  assertEquals(ask(), "next\n");
});

Deno.test("Ctrl-C waits longer than text for a program that does not read", () => {
  const { terminal, pass } = session("\x03");
  pass(1900);
  assertEquals(terminal.unread, "");
  pass(105);
  assertEquals(terminal.unread, "\x03\x04");
});
