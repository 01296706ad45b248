import type { FailedAttempt } from "../../events.ts";
import { detailsOf, type ReportEntry, type Verbosity } from "../common/entry.ts";
import { Excerpt } from "../common/excerpt.ts";
import { failureText, headlineOf } from "../common/failure_text.ts";
import { commentIn, linesOf } from "../common/text.ts";
import { timeoutText } from "../common/summary_text.ts";
import { type Attributes, startTag, textElement } from "./xml.ts";

/** The element that gives a test case's verdict. A case that passed has none. */
interface CaseStatus {
  readonly element: "failure" | "error" | "skipped";
  readonly attributes: Attributes;
  readonly text: Excerpt;
}

export interface CaseSettings extends Verbosity {
  /** CI systems show a failure's `message` as its headline. bats writes none. */
  readonly withMessages: boolean;
}

const MAX_MESSAGE = 500;

/** One `<testcase>`. It stays open after its verdict, because bats adds later hooks' text to it. */
export class JunitCase {
  name = "";
  milliseconds = 0;
  status?: CaseStatus;
  #systemOut = new Excerpt();
  readonly #earlierTries: string[] = [];
  readonly #flakyFailures: string[] = [];

  /** What was written to FD 3. As in bats, a comment after a failure continues that failure. */
  addText(text: string): void {
    const failure = this.status?.element === "failure" ? this.status.text : this.#systemOut;
    for (const line of linesOf(text)) {
      const comment = commentIn(line);
      if (comment === undefined) this.#systemOut.add([`${line}\n`]);
      else failure.add([`${comment}\n`]);
    }
  }

  retry(): void {
    this.#earlierTries.push(trimmed(this.#systemOut));
    this.#systemOut = new Excerpt();
  }

  setResult(entry: ReportEntry, settings: CaseSettings): void {
    const { verdict } = entry;
    this.name = entry.title;
    this.milliseconds = entry.milliseconds ?? 0;
    const details = detailsOf(entry, settings);
    if (verdict.outcome === "expected-failure") {
      this.#setStatus("skipped", { type: "xfail", message: "expected failure" }, details);
    } else if ("failure" in verdict) {
      const message = verdict.outcome === "timed-out"
        ? timeoutText(verdict.seconds)
        : headlineOf(verdict.failure).slice(0, MAX_MESSAGE);
      this.#setStatus(
        "failure",
        { type: "failure", ...settings.withMessages && { message } },
        details,
      );
    } else {
      this.#systemOut.add(details);
      if (verdict.outcome === "skipped") this.#setStatus("skipped", {}, [verdict.reason]);
    }
  }

  markNotRun(name: string, element: "error" | "skipped", reason: string): void {
    this.name = name;
    const message = `not run: ${reason}`;
    this.#setStatus(element, { type: "not-run", message }, [message]);
  }

  /** In the form that Maven Surefire made common. */
  markFlaky(attempts: readonly FailedAttempt[], explain: boolean): void {
    attempts.forEach(({ failure, output }, index) => {
      const trace = trimmed(new Excerpt().add(failureText(failure, output, explain)));
      const children = [
        textElement("stackTrace", {}, trace),
        ...systemOut(this.#earlierTries[index]),
      ];
      const attributes = { type: "failure", message: `try ${index + 1} failed` };
      this.#flakyFailures.push(parent("flakyFailure", attributes, children, "        "));
    });
  }

  #setStatus(element: CaseStatus["element"], attributes: Attributes, text: Iterable<string>): void {
    this.status = { element, attributes, text: new Excerpt().add(text) };
  }

  toXml(classname: string): string {
    const { name, status } = this;
    const children = [...systemOut(trimmed(this.#systemOut)), ...this.#flakyFailures];
    if (status) {
      children.push(textElement(status.element, status.attributes, trimmed(status.text)));
    }
    const attributes = { classname, name, time: asSeconds(this.milliseconds) };
    return `    ${parent("testcase", attributes, children, "    ")}\n`;
  }
}

export function asSeconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(milliseconds % 1000 === 0 ? 0 : 3);
}

function parent(name: string, attributes: Attributes, children: string[], indent: string): string {
  if (children.length === 0) return startTag(name, attributes, " />");
  const lines = children.map((child) => `\n${indent}    ${child}`);
  return `${startTag(name, attributes)}${lines.join("")}\n${indent}</${name}>`;
}

function systemOut(text: string | undefined): string[] {
  return text ? [textElement("system-out", {}, text)] : [];
}

function trimmed(excerpt: Excerpt): string {
  return excerpt.toString().replace(/^\n+|(?<!\n)\n+$/g, "");
}
