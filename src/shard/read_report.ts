import { XmlElement, XmlProcessingInstruction } from "@rgrove/parse-xml";
import { UserError } from "../errors.ts";
import { INSTRUCTION, readLabel, type ShareLabel } from "../report/junit/shard_label.ts";
import { readXml } from "./read_xml.ts";

/** The element that gives the verdict. A case that passed has none. */
export interface ReportedStatus {
  readonly element: string;
  readonly type?: string;
  readonly message?: string;
  readonly text: string;
}

export interface ReportedCase {
  readonly suite: string;
  readonly title: string;
  readonly milliseconds: number;
  readonly status?: ReportedStatus;
  readonly output: string;
  /** The traces of the tries that failed before one passed. */
  readonly flakyFailures: readonly string[];
}

export interface JunitReport {
  readonly path: string;
  readonly label?: ShareLabel;
  readonly cases: readonly ReportedCase[];
}

export function readReport(path: string): JunitReport {
  const document = readXml(path);
  const { root } = document;
  if (root?.name !== "testsuites" && root?.name !== "testsuite") {
    throw new UserError(`Error: ${path} is not a JUnit report: it holds <${root?.name}>`);
  }
  const instruction = document.children
    .filter((node) => node instanceof XmlProcessingInstruction)
    .find(({ name }) => name === INSTRUCTION);
  return { path, label: readLabel(instruction?.content ?? ""), cases: casesIn(root) };
}

function casesIn(suite: XmlElement): ReportedCase[] {
  return childrenOf(suite, "testsuite", "testcase").flatMap((child) =>
    child.name === "testsuite" ? casesIn(child) : caseOf(child, suite.attributes.name ?? "")
  );
}

function caseOf(element: XmlElement, suite: string): ReportedCase {
  const [status] = [...childrenOf(element, "failure", "error"), ...childrenOf(element, "skipped")];
  const seconds = Number(element.attributes.time);
  return {
    suite,
    title: element.attributes.name ?? "",
    milliseconds: Number.isFinite(seconds) && seconds > 0 ? Math.round(seconds * 1000) : 0,
    status: status && {
      element: status.name,
      type: status.attributes.type,
      message: status.attributes.message,
      text: status.text || (status.attributes.message ?? ""),
    },
    output: textOf(element, "system-out"),
    flakyFailures: childrenOf(element, "flakyFailure").map((each) => textOf(each, "stackTrace")),
  };
}

function childrenOf(parent: XmlElement, ...names: string[]): XmlElement[] {
  return parent.children
    .filter((node) => node instanceof XmlElement)
    .filter(({ name }) => names.includes(name));
}

function textOf(parent: XmlElement, name: string): string {
  return childrenOf(parent, name).map(({ text }) => text).join("\n");
}
