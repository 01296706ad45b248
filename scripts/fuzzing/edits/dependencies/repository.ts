// Checks that ask git.

import type { Kind } from "../edit.ts";
import type { Builder } from "../project/builder.ts";
import type { Check } from "../project/check.ts";
import { pathIn } from "../project/locations.ts";

type Question = (builder: Builder) => Pick<Check, "code" | "expected">;

export const FIRST_COMMIT = "Start";

export function offerGit(builder: Builder, kind: Kind, ...args: string[]): void {
  builder.offer(kind, () => {
    builder.workspace.changeRepository(...args);
    return `git ${args.join(" ")}`;
  });
}

/** `--force` and `update-ref` succeed whatever the edits before them did to the ref. */
function listed(type: "tag" | "branch"): Question {
  return (builder) => {
    const prefix = builder.name(type);
    const ref = `refs/${type === "tag" ? "tags" : "heads"}/${prefix}-1`;
    builder.afterFirstCommit.push(() => builder.workspace.run("git", "update-ref", ref, "HEAD"));
    offerGit(builder, `git: ${type}`, type, "--force", `${prefix}-2`);
    offerGit(builder, `git: ${type}`, "update-ref", "-d", ref);
    const code = builder.random.pick([
      `git ${type} --list '${prefix}-*' | tr -d ' '`,
      `git for-each-ref --format='%(refname:short)' 'refs/*/${prefix}-*'`,
    ]);
    return { code, expected: [`${prefix}-1`] };
  };
}

const QUESTIONS: Record<string, Question> = {
  tags: listed("tag"),
  branches: listed("branch"),
  "the current branch": (builder) => {
    offerGit(builder, "git: branch", "checkout", "-B", builder.name("topic"));
    const code = builder.random.pick([
      "git rev-parse --abbrev-ref HEAD",
      "git symbolic-ref --short HEAD",
      "sed 's|.*/||' .git/HEAD",
    ]);
    return { code, expected: ["main"] };
  },
  "the last commit": (builder) => {
    offerGit(builder, "git: commit", "commit", "--amend", "--allow-empty", "-m", "Amended");
    return { code: "git log -1 --format=%s", expected: [FIRST_COMMIT] };
  },
  "a file's status": (builder) => {
    const path = pathIn(builder, "tracked", builder.name("watched"));
    builder.workspace.create(path, "text\n");
    offerGit(builder, "git: index", "rm", "--cached", "--ignore-unmatch", path);
    offerGit(builder, "git: index", "update-index", "--add", "--chmod=+x", path);
    builder.offer(
      "data: changed",
      () => `a line ${builder.change(path, (text) => `${text}more\n`)}`,
    );
    return { code: `echo status; git status --porcelain -- ${path}`, expected: ["status"] };
  },
};

export function repositoryChecks(builder: Builder): Check[] {
  const [name, question] = builder.random.pick(Object.entries(QUESTIONS));
  return [{ ...question(builder), traits: [`git asked for ${name}`] }];
}
