import { basename, dirname, globToRegExp, resolve } from "@std/path";
import { interpreterLineOf, projectFiles, projectRoot } from "../suite/project_files.ts";
import { realPathOf } from "../system/files.ts";

export interface Globs {
  /** A real path. */
  readonly cwd: string;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
}

export interface Scope extends Globs {
  readonly testFiles: readonly string[];
}

const TEST_SUPPORT = /\.(?:bats|but)$|^setup_suite\.bash$|^test[_-]?helpers?\b/;
const VENDORED = /\/(?:node_modules|bats-(?:core|support|assert|file|mock))\//;

/** The real paths of the scripts to report on: those that ran, and the project's others. */
export function filesInScope(scope: Scope, ran: readonly string[]): string[] {
  const root = projectRoot(scope.cwd);
  const unrun = projectFiles(root).filter(isShellScript).flatMap((path) => realPathOf(path) ?? []);
  return [...new Set([...ran, ...unrun])].filter(filterOf(scope, byDefault(root, scope))).sort();
}

/** `isUsual` decides if no glob includes anything. */
export function filterOf(
  { cwd, include, exclude }: Globs,
  isUsual: (path: string) => boolean,
): (path: string) => boolean {
  const isIncluded = include.length > 0 ? matcherOf(include, cwd) : isUsual;
  const isExcluded = matcherOf(exclude, cwd);
  return (path) => isIncluded(path) && !isExcluded(path);
}

/** Such a shell has no DEBUG trap or no BASH_ENV, and another in its place would change the script. */
export function isForAnotherShell(path: string): boolean {
  return /[!/\s](?:a|da|k|mk|ya|z)?sh(?:\s|$)/.test(interpreterLineOf(path));
}

function isShellScript(path: string): boolean {
  const line = interpreterLineOf(path);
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

/** A glob is relative to the working folder. One that matches a folder matches all that is in it. */
function matcherOf(globs: readonly string[], cwd: string): (path: string) => boolean {
  const literalCwd = cwd.replace(/[*?[\]{}()\\!+@|]/g, "\\$&");
  const patterns = globs.map((glob) => resolve(literalCwd, glob))
    .flatMap((glob) => [globToRegExp(glob), globToRegExp(`${glob}/**`)]);
  return (path) => patterns.some((pattern) => pattern.test(path));
}
