import { type Flag, FLAG_NAMES, FLAGS } from "../options/flags.ts";
import { spellingsOf } from "../options/spellings.ts";

export function zshCompletions(): string {
  const specs = FLAG_NAMES.flatMap((name) =>
    spellingsOf(name).map((spelling) => specOf(spelling, FLAGS[name]))
  );
  return `#compdef freetail

_freetail() {
  _arguments -s -S \\
${specs.map((spec) => `    '${spec.replaceAll("'", `'\\''`)}' \\`).join("\n")}
    '*:tests:_files'
}

# Works from a folder on fpath, and when sourced.
if [[ $funcstack[1] == _freetail ]]; then
  _freetail "$@"
else
  compdef _freetail freetail
fi
`;
}

function specOf(spelling: string, flag: Flag): string {
  const help = `[${flag.help.replace(/[[\]\\:]/g, "\\$&")}]`;
  if (flag.value === undefined) return `${spelling}${help}`;
  const equals = spelling.startsWith("--") ? "=" : "";
  return `*${spelling}${equals}${help}${flag.optional ? "::" : ":"}${flag.value}:${actionOf(flag)}`;
}

function actionOf({ complete }: Flag): string {
  if (complete === undefined) return " ";
  if (complete === "file") return "_files";
  if (complete === "folder") return "_files -/";
  return `(${complete.join(" ")})`;
}
