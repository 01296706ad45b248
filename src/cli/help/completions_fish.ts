import { type Flag, FLAG_NAMES, FLAGS } from "../options/flags.ts";
import { spellingsOf } from "../options/spellings.ts";

export function fishCompletions(): string {
  const lines = FLAG_NAMES.map((name) => {
    const names = spellingsOf(name).map((each) => each.replace(/^--|^-/, optionFor));
    const help = `'${FLAGS[name].help.replace(/['\\]/g, "\\$&")}'`;
    return ["complete -c freetail", ...names, ...valueOf(FLAGS[name]), "-d", help].join(" ");
  });
  return `# Completions of freetail for fish.\n${lines.join("\n")}\n`;
}

function optionFor(dashes: string): string {
  return dashes === "-" ? "-s " : "-l ";
}

function valueOf({ value, optional, complete }: Flag): string[] {
  if (value === undefined || optional) return [];
  if (complete === undefined) return ["-x"];
  if (complete === "file") return ["-r", "-F"];
  const words = complete === "folder" ? "(__fish_complete_directories)" : complete.join(" ");
  return ["-x", `-a '${words}'`];
}
