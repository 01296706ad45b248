// What bears on every test, apart from the project's files. Only digests are kept: a variable may
// hold a secret.

import { fromFileUrl } from "@std/path";
import { realPathOf } from "../system/files.ts";
import { findProgram } from "../system/programs.ts";
import { VERSION } from "../version.ts";
import { digestOf } from "./digest.ts";
import type { Versions } from "./files.ts";

/** By a name for the user, such as "--strict" or "$PATH". */
export type Conditions = Readonly<Record<string, string>>;

/** These differ between two starts of one command, and scripts read them without harm. */
const NEVER = /^(?:_|PWD|OLDPWD|SHLVL|TMPDIR|FREETAIL_\w+)$/;

/** These name a terminal, a login or a CI job. One counts only if the project's code names it. */
const PASSING = new RegExp(
  "^(?:COLUMNS|LINES|WINDOWID|WINDOW|STY|DISPLAY|XAUTHORITY|GPG_TTY|HOSTNAME|INVOCATION_ID|" +
    "JOURNAL_STREAM|SYSTEMD_EXEC_PID|SECURITYSESSIONID|MAKEFLAGS|MAKELEVEL|MFLAGS|ImageVersion|" +
    "(?:TMUX|SSH|TERM_SESSION|ITERM|KITTY|WEZTERM|ALACRITTY|GNOME_TERMINAL|KONSOLE|WT|VSCODE|" +
    "ZELLIJ|STARSHIP|ATUIN|DIRENV|DBUS|XDG_SESSION|GITHUB|RUNNER|ACTIONS|GITLAB|BUILDKITE|CIRCLE|" +
    "TRAVIS|JENKINS|BUILD|SLURM)(?:_\\w+)?|CI_\\w+)$",
);

export function conditionsOf(
  given: Conditions,
  shells: readonly string[],
  versions: Versions,
): Conditions {
  const contentOf = (path?: string): string =>
    path === undefined ? "" : versions.of(realPathOf(path) ?? path)?.split(" ").at(-1) ?? "";
  const program = Deno.build.standalone ? Deno.execPath() : fromFileUrl(Deno.mainModule);
  const variables = Object.entries(Deno.env.toObject()).filter(([name]) => !NEVER.test(name));
  const all = {
    "freetail": `${VERSION} ${contentOf(program)}`,
    "the shell": [...shells, findProgram("bash"), "/bin/sh"].map(contentOf).join(),
    "the user": String(Deno.uid()),
    "the umask": String(Deno.umask()),
    ...given,
    ...Object.fromEntries(variables.map(([name, value]) => [`$${name}`, value])),
  };
  // Half a digest tells values apart, and fits too many to give a secret away.
  return Object.fromEntries(
    Object.entries(all).map(([name, value]) => [name, digestOf(value).slice(8)]),
  );
}

export function isPassingVariable(name: string): boolean {
  return PASSING.test(name);
}

/** The variables in a text that count only where they are named. */
export function passingVariablesIn(text: string): string[] {
  return [...new Set(text.match(/\b[A-Z]\w+/g))].filter(isPassingVariable);
}
