// Checks that read a variable, or find a program on PATH.

import type { Builder } from "../project/builder.ts";
import type { Check } from "../project/check.ts";
import { offerMode, offerRemoval } from "../project/file_edits.ts";

/** Variables that differ from one run to the next, and so tempt --changed to disregard them. */
const VOLATILE = [
  ["EDITOR", "VISUAL", "NVIM", "VSCODE_PID", "INSIDE_EMACS", "TERM_PROGRAM", "TMUX", "SSH_TTY"],
  ["PROMPT_COMMAND", "STARSHIP_SESSION_KEY", "POSH_THEME", "VIRTUAL_ENV_PROMPT"],
  ["GIT_PREFIX", "GIT_EDITOR", "GIT_AUTHOR_NAME", "GIT_REFLOG_ACTION", "PRE_COMMIT"],
  ["npm_lifecycle_event", "npm_package_version", "npm_config_user_agent", "INIT_CWD"],
  ["CI", "GITHUB_REF_NAME", "GITHUB_RUN_ID", "CI_JOB_ID", "BUILD_NUMBER", "RUNNER_NAME"],
].flat();

function setVariable({ workspace }: Builder, name: string, value: string | undefined): string {
  workspace.configure({ variables: { ...workspace.settings.variables, [name]: value } });
  return value === undefined ? `unset ${name}` : `${name}=${value}`;
}

export function variableChecks(builder: Builder): Check[] {
  const { random, workspace } = builder;
  const isOrdinary = random.chance(0.35);
  const name = isOrdinary
    ? builder.name("SETTING_")
    : random.pick(VOLATILE.filter((each) => !(each in workspace.settings.variables)));
  const value = random.chance(0.7) ? builder.name("word") : undefined;
  setVariable(builder, name, value);
  for (const other of [builder.name("word"), value === undefined ? "" : undefined]) {
    builder.offer("variable: changed", () => setVariable(builder, name, other));
  }
  const readers = [`echo "\${${name}-unset}"`, `printenv ${name} || echo unset`];
  // Only an ordinary variable must count for a test that does not spell its name.
  if (isOrdinary) {
    readers.push(`env | sed -n 's/^${name.replace("_", ".")}=//p' | grep '' || echo unset`);
  }
  return [{
    code: random.pick(readers),
    expected: [value ?? "unset"],
    traits: [`variable ${name}`],
    needsTestEnvironment: true,
  }];
}

/** Offers to set a variable that no check reads. */
export function offerUnreadVariable(builder: Builder): void {
  const taken = builder.workspace.settings.variables;
  const name = builder.random.pick(VOLATILE.filter((each) => !(each in taken)));
  builder.offer("variable: changed", () => setVariable(builder, name, builder.name("word")));
}

export function searchPathChecks(builder: Builder): Check[] {
  const { random, workspace } = builder;
  const [tool, word] = [builder.name("tool"), builder.name("word")];
  const early = builder.name("bin");
  const found = random.pick(["", "node_modules/"]) + builder.name("bin");
  const late = builder.name("bin");
  const interpreter = random.pick(["/bin/sh", "/usr/bin/env bash"]);
  const install = (folder: string, printed: string): string => {
    workspace.create(`${folder}/${tool}`, `#!${interpreter}\necho ${printed}\n`, 0o755);
    return `${folder}/${tool}`;
  };
  const path = install(found, word);
  install(late, "wrong");
  const change = (changed: (folders: readonly string[]) => string[]): string => {
    workspace.configure({ searchPath: changed(workspace.settings.searchPath) });
    return `it begins with ${workspace.settings.searchPath.join(":")}`;
  };
  change((folders) => [...folders, early, found, late]);
  builder.offer("variable: PATH", () => change((folders) => folders.toReversed()));
  builder.offer("variable: PATH", () => change((all) => all.filter((each) => each !== found)));
  builder.offer("variable: PATH", () => change((folders) => [builder.name("bin"), ...folders]));
  builder.offer("file: added", () => install(early, "wrong"));
  builder.offer("code: a line changed", () => builder.replaceWord(path, word));
  offerMode(builder, { resolve: () => path });
  offerRemoval(builder, { resolve: () => path }, "file");
  return [{ code: tool, expected: [word], traits: [`program on PATH, in ${found}`] }];
}
