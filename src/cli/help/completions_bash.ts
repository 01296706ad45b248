import { type Flag, FLAG_NAMES, FLAGS } from "../options/flags.ts";
import { spellingsOf } from "../options/spellings.ts";

export function bashCompletions(): string {
  const arms = FLAG_NAMES.filter((name) => FLAGS[name].value && !FLAGS[name].optional)
    .map((name) => `    ${spellingsOf(name).join(" | ")}) ${offer(FLAGS[name])} ;;`);
  return `# Completions of freetail for bash.
_freetail_offer() {
  local word
  while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen "$@" -- "$current")
}

_freetail() {
  local current=$2 previous=$3
  # Bash splits --flag=value at the equals sign.
  [[ $previous != = ]] || previous=\${COMP_WORDS[COMP_CWORD - 2]}
  COMPREPLY=()
  case $previous in
${arms.join("\n")}
    *)
      if [[ $current == -* ]]; then
        _freetail_offer -W '${FLAG_NAMES.flatMap(spellingsOf).join(" ")}'
      else
        _freetail_offer -f
      fi
      ;;
  esac
}

complete -o filenames -F _freetail freetail
`;
}

function offer({ complete }: Flag): string {
  if (complete === undefined) return ":";
  if (complete === "file") return "_freetail_offer -f";
  if (complete === "folder") return "_freetail_offer -d";
  return `_freetail_offer -W '${complete.join(" ")}'`;
}
