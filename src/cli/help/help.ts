import { BATS_VERSION, VERSION } from "../../version.ts";
import { FLAG_NAMES, type FlagName, FLAGS, GROUPS } from "../options/flags.ts";

const COLUMN = 34;
const WIDTH = 80;
const DEFAULTS = `With no <tests>, it runs the paths in freetail.toml, or else test/ or tests/,
or else the files here. That file sets flags by their long names, and --no-FLAG
turns one off again.
`;

export function versionText(name: string): string {
  return name === "bats"
    ? `Bats ${BATS_VERSION}\n`
    : `freetail ${VERSION} (Bats ${BATS_VERSION})\n`;
}

export function usageText(name: string): string {
  return `${synopsis(name)}\n       ${name} --help\n`;
}

export function helpText(name: string): string {
  const groups = GROUPS.map((group) => {
    const flags = FLAG_NAMES.filter((flag) => FLAGS[flag].group === group);
    return `${group}:\n${flags.map(describe).join("")}`;
  });
  return [
    `${versionText(name)}${synopsis(name)}\n`,
    "Runs tests for shell code. <tests> are .bats or .but files, folders of them,\n" +
    "or FILE:LINE for the one test at that line.\n",
    ...name === "bats" ? [] : [DEFAULTS],
    ...groups,
  ].join("\n");
}

function synopsis(name: string): string {
  return `Usage: ${name} [OPTIONS] ${name === "bats" ? "<tests>" : "[<tests>]"}`;
}

function describe(name: FlagName): string {
  const { short, value, optional, help } = FLAGS[name];
  const argument = value === undefined ? "" : optional ? ` [${value}]` : ` ${value}`;
  const written = `  ${short ? `-${short},` : "   "} --${name}${argument}`;
  const indent = `\n${" ".repeat(COLUMN)}`;
  const lines = help.match(new RegExp(`\\S.{0,${WIDTH - COLUMN - 1}}(?= |$)`, "g"))!;
  const start = written.length < COLUMN - 1 ? written.padEnd(COLUMN) : written + indent;
  return `${start}${lines.join(indent)}\n`;
}
