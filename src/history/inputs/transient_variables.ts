// The variables and PATH entries that a terminal, editor, prompt, git hook, npm or CI job adds.
// They differ from one start to the next, so each counts only for tests whose code names it.

import { escapeRegExp } from "../../text/regexp.ts";
import { mentionOf } from "../scripts/mentions.ts";

/** In a name, `*` is any text. `programs` read these variables, and so naming one of them counts too. */
const GROUPS: readonly { readonly names: string; readonly programs?: string }[] = [
  {
    names: "TERM COLORTERM TERMINFO TERMINFO_DIRS TERMCAP",
    programs: "tput clear tty script expect",
  },
  {
    names: "COLUMNS LINES",
    programs: "tput tty script expect column git ls man ps python python3",
  },
  {
    names: "WINDOWID WINDOW STY COLORFGBG TERM_* TERMINAL_* LC_TERMINAL* VTE_VERSION ITERM_* " +
      "KITTY_* WEZTERM_* ALACRITTY_* GHOSTTY_* GNOME_TERMINAL_* KONSOLE_* TILIX_* WARP_* WT_* " +
      "ZELLIJ* __CFBundleIdentifier XPC_*",
  },
  { names: "TMUX TMUX_*", programs: "tmux" },
  {
    names: "DISPLAY WAYLAND_DISPLAY XAUTHORITY HOSTNAME INVOCATION_ID JOURNAL_STREAM " +
      "SYSTEMD_EXEC_PID SECURITYSESSIONID DBUS_* XDG_SESSION_* WSL_INTEROP",
  },
  { names: "SSH_* GPG_TTY", programs: "ssh scp gpg" },
  {
    names:
      "VSCODE_* CURSOR_* ZED_* ELECTRON_* CHROME_DESKTOP ORIGINAL_XDG_* NVIM NVIM_* VIM VIM_* " +
      "VIMRUNTIME MYVIMRC MYVIMDIR INSIDE_EMACS EMACS* IDEA_* INTELLIJ_* JETBRAINS_*",
  },
  {
    names: "PS1 PS2 PROMPT RPROMPT PROMPT_* STARSHIP_* ATUIN_* DIRENV_* P9K_* _P9K_* POSH_* " +
      "POWERLINE_* MCFLY_* __MISE_* _ZO_* FZF_* LS_COLORS LSCOLORS",
  },
  {
    names: "GIT_* EDITOR VISUAL PRE_COMMIT PRE_COMMIT_* HUSKY HUSKY_* LEFTHOOK LEFTHOOK_*",
    programs: "git",
  },
  {
    names: "npm_* NODE INIT_CWD COLOR PNPM_* BERRY_* PROJECT_CWD COREPACK_*",
    programs: "npm npx pnpm yarn",
  },
  { names: "MAKEFLAGS MAKELEVEL MFLAGS MAKE_TERM*", programs: "make" },
  {
    names:
      "GITHUB_* RUNNER_* ACTIONS_* ImageVersion GITLAB_* CI_* BUILDKITE BUILDKITE_* CIRCLE_* " +
      "TRAVIS TRAVIS_* JENKINS_* SLURM_* BUILD_ID BUILD_NUMBER BUILD_TAG BUILD_URL BUILD_DISPLAY_NAME " +
      "BUILD_BUILD* BUILD_SOURCE* BUILD_REQUESTED* BUILD_QUEUED* BUILD_CONTAINERID",
  },
];

const TRANSIENT_FOLDER = /\/(?:node_modules\/\.bin|node-gyp-bin|git-core|bin\/remote-cli)\/?$/;

const LISTS_ENVIRONMENT =
  /(?:env|printenv|set|export|(?:export|declare|typeset) -[px]+)(?: +2>\S+)? *[|>)`]/.source;

let patterns: readonly RegExp[] | undefined;

/** What code must contain to be affected by a variable. Undefined if it affects every test. */
export function mentionOfVariable(name: string): RegExp | undefined {
  patterns ??= GROUPS.map(({ names }) =>
    new RegExp(`^(?:${names.replaceAll("*", "\\w*").replaceAll(" ", "|")})$`)
  );
  const group = GROUPS[patterns.findIndex((pattern) => pattern.test(name))];
  if (!group) return undefined;
  // `${!GITHUB_@}` and `"npm_config_$key"` name a variable by its start.
  const starts = [...name.matchAll(/(?<=[^_])_/g)].map(({ index }) => name.slice(0, index + 1));
  const words = [name, ...starts, ...group.programs?.split(" ") ?? []];
  // `env | grep ^XDG_` shows only the variables that begin so.
  const beginnings = [...name].map((_, at) => name.slice(0, at + 1)).join("|");
  const isFilteredOut = String.raw` *grep ['"]?\^(?!(?:${beginnings})\b)\w+=?['"]?[\s)\`|]`;
  const lists = `${LISTS_ENVIRONMENT}(?!${isFilteredOut})|compgen -[ev]`;
  return new RegExp(`(?<!\\w)(?:(?:${words.join("|")})(?!\\w)|${lists})`);
}

/** What code must contain to run a program: its name, or a start of it as in `lint-$1`. */
export function mentionOfProgram(name: string): RegExp {
  const starts = [...name.matchAll(/[-_.]/g)].map(({ index }) => name.slice(0, index + 1));
  const computed = starts.map((start) => `${escapeRegExp(start)}"?\\$`);
  return new RegExp([mentionOf(name).source, ...computed].join("|"));
}

/** Whether npm, git or an editor has put this folder on PATH. */
export function isTransientFolder(folder: string): boolean {
  return TRANSIENT_FOLDER.test(folder);
}
