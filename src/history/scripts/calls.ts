// Which functions a test could call or look up without its code spelling their names.

import { assetNames, assetText } from "../../assets.ts";
import { parse } from "../../bash/parser.ts";
import { nameOf, walk } from "../../bash/walk.ts";
import { MAX_COMMAND_LENGTH } from "../../shell/probe.ts";

/** As a prefix: every name. */
export const ANY_NAME = "";

/** These run or look up the first of their arguments that is no option. */
const TAKES_A_COMMAND = /^(?:run|assert|refute|bats_pipe|builtin|command)$/;
/** Each argument of these may be the name of a function. */
const TAKES_NAMES = /^(?:type|mock_\w+|bats_test_function)$/;
const TAKES_FUNCTIONS_WITH_F = /^(?:declare|typeset|export|readonly|unset)$/;
/** bash or the runtime calls these unasked. A name with a slash looks like a program's path. */
const HOOK =
  /^(?:(?:setup|teardown)(?:_file|_suite)?|command_not_found_handle)$|^(?:bats|__ft_|test_)|\//;

export interface Callees {
  /** Spelled out, though perhaps only after an `eval` or `bash -c` put them together. */
  readonly names: readonly string[];
  /** The literal starts of computed names, such as `cmd_` in `cmd_$1`. */
  readonly prefixes: readonly string[];
}

/** `text` is a command as the probe logs it: unexpanded, and cut short. */
export function calleesOf(text: string): Callees {
  const { body, certain } = parse(text);
  const command = body[0]?.pipelines[0].commands[0];
  if (command?.kind !== "simple") return { names: [], prefixes: [] };
  const words = command.words.map((word) => word.text.replace(/["'\\]/g, ""));
  // The command's name may have been cut off after its assignments.
  const isCut = !certain || text.length >= MAX_COMMAND_LENGTH;
  const callees = words.length === 0 && isCut ? ["$"] : calleeWords(words);
  const possible = callees.filter((word) =>
    !word.replace(/\$\(.*\)|\$\{.*\}|`.*`/s, "").includes("/")
  );
  const { computed = [], names = [] } = Object.groupBy(
    possible,
    (word) => /[$`]/.test(word) ? "computed" : "names",
  );
  return { names, prefixes: computed.map((word) => word.replace(/[$`].*/s, "")) };
}

function calleeWords([first, ...rest]: readonly string[]): string[] {
  if (first === undefined) return [];
  const at = rest.findIndex((word) => !/^[-!]/.test(word));
  const operands = at < 0 ? [] : rest.slice(at);
  const computed = operands.filter((word) => /[$`]/.test(word));
  if (first === "compgen" || (first === "eval" && computed.length > 0)) return ["$"];
  if (first === "trap") return operands.slice(0, 1).filter((word) => computed.includes(word));
  if (TAKES_A_COMMAND.test(first)) return [first, ...calleeWords(operands)];
  if (TAKES_NAMES.test(first)) return [first, ...computed];
  if (TAKES_FUNCTIONS_WITH_F.test(first) && rest.some((word) => /^-\w*[fF]/.test(word))) {
    return operands.length > 0 ? computed : ["$"];
  }
  return [first];
}

let runtimeCommands: Set<string> | undefined;

/** Whether bash, the runtime or a built-in library would call a function of this name. */
export function isCalledByRuntime(name: string): boolean {
  if (!runtimeCommands) {
    const commands = runtimeCommands = new Set<string>();
    for (const asset of assetNames().filter((each) => each.endsWith(".bash"))) {
      walk(parse(assetText(asset)).body, (command) => void commands.add(nameOf(command) ?? ""));
    }
  }
  return HOOK.test(name) || runtimeCommands.has(name);
}
