// Which scripts coverage reports on.

import { basename, dirname } from "@std/path";
import { listProject } from "../project/files.ts";
import { Globs } from "../project/globs.ts";
import { projectRoot } from "../project/root.ts";
import { shebangOf } from "../project/shebang.ts";
import { realPathOf } from "../system/files.ts";

export interface ScopeGlobs {
  /** A real path, from which the globs start. */
  readonly cwd: string;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
}

export interface Scope extends ScopeGlobs {
  readonly testFiles: readonly string[];
}

const TEST_SUPPORT = /\.(?:bats|but)$|^setup_suite\.bash$|^test[_-]?helpers?\b/;
const VENDORED = /\/(?:node_modules|bats-(?:core|support|assert|file|mock))\//;

/** The real paths of the scripts to report on: those that ran, and the project's others. */
export function filesInScope(scope: Scope, ran: readonly string[]): string[] {
  const root = projectRoot(scope.cwd);
  const unrun = listProject(root).entries.map(({ path }) => path).filter(isShellScript)
    .flatMap((path) => realPathOf(path) ?? []);
  const scripts = [...new Set([...ran, ...unrun])].sort();
  return scripts.filter(filterOf(scope, scripts, byDefault(root, scope)));
}

/** `isUsual` decides if no glob includes anything. A glob that fits no file gets a notice. */
export function filterOf(
  { cwd, include, exclude }: ScopeGlobs,
  scripts: readonly string[],
  isUsual: (path: string) => boolean,
): (path: string) => boolean {
  const [included, excluded] = [Globs.from(cwd, include), Globs.from(cwd, exclude)];
  included.notifyUnmatched("--coverage-include", projectRoot(cwd), scripts);
  excluded.notifyUnmatched("--coverage-exclude", projectRoot(cwd), scripts);
  return (path) =>
    (include.length > 0 ? included.matches(path) : isUsual(path)) && !excluded.matches(path);
}

/** Such a shell has no DEBUG trap or no BASH_ENV, and another in its place would change the script. */
export function isForAnotherShell(path: string): boolean {
  return /[!/\s](?:a|da|k|mk|ya|z)?sh(?:\s|$)/.test(shebangOf(path));
}

function isShellScript(path: string): boolean {
  const line = shebangOf(path);
  return line ? /\bbash\b/.test(line) || isForAnotherShell(path) : /\.(?:ba)?sh$/.test(path);
}

/** The project, less its tests: a folder named for tests goes whole, a mixed one file by file. */
function byDefault(root: string, { testFiles }: Scope): (path: string) => boolean {
  const prefix = root.endsWith("/") ? root : `${root}/`;
  const testFolders = [...new Set(testFiles.map((path) => realPathOf(dirname(path)) ?? ""))]
    .filter((folder) => folder.startsWith(prefix))
    .flatMap((folder) =>
      /^(?:.*?\/)??_*(?:t|tests?|specs?|bats|e2e)_*\//.exec(`${folder.slice(prefix.length)}/`) ?? []
    );
  return (path) => {
    const inner = path.slice(prefix.length);
    return path.startsWith(prefix) && !TEST_SUPPORT.test(basename(path)) &&
      !VENDORED.test(`/${inner}`) &&
      !testFolders.some((folder) => inner.startsWith(folder));
  };
}
