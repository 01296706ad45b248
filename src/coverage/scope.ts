import { basename, dirname, globToRegExp, resolve } from "@std/path";
import { interpreterLineOf, projectFiles, projectRoot } from "../suite/project_files.ts";
import { realPathOf } from "../system/files.ts";

export interface Scope {
  /** A real path. */
  readonly cwd: string;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly testFiles: readonly string[];
}

const TEST_SUPPORT = /\.(?:bats|but)$|^setup_suite\.bash$|^test[_-]?helpers?\b/;
const VENDORED = /\/(?:node_modules|bats-(?:core|support|assert|file|mock))\//;

/** The real paths of the scripts to report on: those that ran, and the project's others. */
export function filesInScope(scope: Scope, ran: readonly string[]): string[] {
  const root = projectRoot(scope.cwd);
  const unrun = projectFiles(root).filter(isBashScript).flatMap((path) => realPathOf(path) ?? []);
  const isIncluded = scope.include.length > 0
    ? matcherOf(scope.include, scope.cwd)
    : byDefault(root, scope);
  const isExcluded = matcherOf(scope.exclude, scope.cwd);
  return [...new Set([...ran, ...unrun])].filter((path) => isIncluded(path) && !isExcluded(path))
    .sort();
}

function isBashScript(path: string): boolean {
  const line = interpreterLineOf(path);
  return line ? /\bbash\b/.test(line) : /\.(?:ba)?sh$/.test(path);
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
