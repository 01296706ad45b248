import { assertEquals } from "@std/assert";
import { Typist } from "../../src/system/typist.ts";

/** A terminal whose program is played by the test, with a clock that moves only in `pass`. */
function session(input) {
  const chunks = [new TextEncoder().encode(input)];
  const terminal = {
    unread: "",
    isAsking: false,
    type: (keys) => terminal.unread += new TextDecoder().decode(keys),
    hasUnreadInput: () => terminal.unread !== "",
    takeBack: () => new TextEncoder().encode(terminal.read()),
    isBeingRead: () => terminal.isAsking,
    readsLines: () => true,
    silenceEcho() {},
    read(count = Infinity) {
      const taken = terminal.unread.slice(0, count);
      terminal.unread = terminal.unread.slice(count);
      terminal.isAsking = false;
      return taken;
    },
  };
  const typist = new Typist(terminal, () => chunks.shift() ?? new Uint8Array());
  let now = 0;
  const pass = (milliseconds) => {
    for (const end = now + milliseconds; now < end; now++) typist.step(now);
  };
  const ask = () => {
    terminal.isAsking = true;
    while (terminal.unread === "") pass(1);
    const line = terminal.read();
    pass(2);
    return line;
  };
  const awaitOffer = () => {
    while (terminal.unread === "") pass(1);
  };
  return { terminal, typist, pass, ask, awaitOffer };
}

Deno.test("each read gets one line, and then the end of the file again and again", () => {
  const { ask } = session("a\nb");
  assertEquals([ask(), ask(), ask(), ask()], ["a\n", "b\x04", "\x04", "\x04"]);
});

Deno.test("offers that nothing reads lose and repeat nothing", () => {
  const { pass, ask } = session("a\n\x04b\n");
  const patiently = () => (pass(500), ask());
  assertEquals([patiently(), patiently(), patiently()], ["a\n", "\x04", "b\n"]);
});

Deno.test("what is left of an offer comes next", () => {
  const { terminal, pass, ask, awaitOffer } = session("yn\n");
  awaitOffer();
  assertEquals(terminal.read(1), "y");
  pass(20);
  assertEquals([terminal.unread, ask()], ["", "n\n"]);
});

Deno.test("a discarded offer is typed again, but not an answer that was asked for", () => {
  const { terminal, typist, pass, ask, awaitOffer } = session("secret\nnext\n");
  awaitOffer();
  terminal.read();
  pass(1);
  typist.noteDiscardedInput();
  terminal.isAsking = true;
  awaitOffer();
  assertEquals(terminal.read(), "secret\n");
  typist.noteDiscardedInput();
  assertEquals(ask(), "next\n");
});

Deno.test("Ctrl-C waits longer than text for a program that does not read", () => {
  const { terminal, pass } = session("\x03");
  pass(1900);
  assertEquals(terminal.unread, "");
  pass(105);
  assertEquals(terminal.unread, "\x03\x04");
});
