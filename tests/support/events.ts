// Events made by hand, for testing reporters without running anything.

export const outputOf = (...chunks) => ({ chunks: () => chunks });

export function testCase(number, title, more = {}) {
  return { number, file: "/p/a.bats", line: number * 10, id: title, title, tags: [], ...more };
}

export function failureAt(line, more = {}) {
  const trace = [`(in test file a.bats, line ${line})`, '  `[ "$status" = 0 ]\' failed'];
  return { trace, place: { file: "/p/a.bats", line }, explanation: ["$status was 2"], ...more };
}

/** The `begin` and `result` of a test, with `text` between them. */
export function ran(test, verdict, { text, ...more } = {}) {
  const result = {
    test,
    verdict,
    milliseconds: 12,
    output: outputOf(),
    failedAttempts: [],
    ...more,
  };
  return [
    { type: "begin", test },
    ...text ? [{ type: "text", text }] : [],
    { type: "result", result },
  ];
}

/** Puts the plan, the file and the end around the events of tests in one file. */
export function runOf(events, { leftOut, signal } = {}) {
  const tests = events.flatMap((event) => event.result?.test ?? event.tests ?? []);
  return [
    { type: "plan", tests, leftOut },
    { type: "file", file: "/p/a.bats" },
    ...events,
    { type: "file-end", file: "/p/a.bats" },
    { type: "end", milliseconds: 2500, signal },
  ];
}

/** What a reporter writes for these events. */
export function written(create, events) {
  let text = "";
  const reporter = create({ write: (piece) => text += piece });
  for (const event of events) reporter.report(event);
  return text;
}
