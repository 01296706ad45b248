import type { Reporter } from "../../events.ts";
import type { Sink } from "../../text/sink.ts";

const FLUSH_AT = 1 << 16;

/** Buffers a reporter's output: one write for each event, or a few for a large one. */
export function buffered(sink: Sink, create: (sink: Sink) => Reporter): Reporter {
  let pending = "";
  const flush = (): void => {
    const text = pending;
    pending = "";
    if (text !== "") sink.write(text);
  };
  const reporter = create({
    write(text) {
      pending += text;
      if (pending.length >= FLUSH_AT) flush();
    },
  });
  return {
    report(event) {
      reporter.report(event);
      flush();
    },
  };
}
