// Edits to the repository and the checkout as a whole.

import { dirname, join } from "@std/path";
import { offerGit } from "../dependencies/repository.ts";
import type { Builder } from "./builder.ts";

export function offerCheckoutEdits(builder: Builder): void {
  const { random, workspace } = builder;
  const textEdits = builder.edits.filter(({ kind }) =>
    /^(?:code|function|data: changed$)/.test(kind)
  );
  builder.offer(
    "README: changed",
    () => `a line ${builder.change("README.md", (text) => `${text}More.\n`)}`,
  );
  if (random.chance(0.25)) offerGit(builder, "git: tag", "tag", "--force", builder.name("unread"));
  offerGit(builder, "git: refs packed", "pack-refs", "--all");
  builder.offer("git: commit", () => {
    workspace.changeRepository("add", "--all");
    workspace.run("git", "commit", "--allow-empty", "-m", "Change");
    return "of all changes";
  });
  for (let count = 0; count < 2; count++) {
    builder.edits.push({
      kind: "git: another branch and back",
      apply: () => switchBranch(builder, random.pick(textEdits).apply),
      isTemporary: true,
    });
  }
  builder.offer("checkout: cloned or copied", () => {
    const root = join(workspace.base, builder.name("copy"));
    workspace.run("cp", "-a", workspace.settings.root, root);
    workspace.configure({ root });
    return `cp -a to ${root}`;
  });
  builder.offer("checkout: cloned or copied", () => clone(builder, true));
  builder.offer("checkout: cloned or copied", () => clone(builder, false));
}

function commitAll({ workspace }: Builder): void {
  workspace.changeRepository("add", "--all");
  if (workspace.run("git", "status", "--porcelain") !== "") {
    workspace.run("git", "commit", "-m", "Change");
  }
}

/** git itself writes the files, on the way there and on the way back. */
function switchBranch(builder: Builder, edit: () => string): string {
  const { workspace } = builder;
  const switchTo = (name: string): string => workspace.run("git", "checkout", "--force", name);
  const original = workspace.run("git", "symbolic-ref", "--short", "HEAD").trim();
  const other = builder.name("other");
  commitAll(builder);
  workspace.run("git", "checkout", "-b", other);
  const description = edit();
  commitAll(builder);
  switchTo(original);
  switchTo(other);
  workspace.onUndo(() => switchTo(original));
  return `${other}, where ${description}`;
}

function clone(builder: Builder, copiesIgnored: boolean): string {
  const { workspace } = builder;
  const root = join(workspace.base, builder.name("clone"));
  commitAll(builder);
  workspace.run("git", "clone", "--no-hardlinks", "--template=", ".", root);
  const args = ["ls-files", "--others", "--ignored", "--exclude-standard", "--directory"];
  const ignored = copiesIgnored ? workspace.run("git", ...args).split("\n").filter(Boolean) : [];
  for (const path of ignored.map((each) => each.replace(/\/$/, ""))) {
    // git lists both a folder that holds only ignored files, and those files.
    if (workspace.exists(join(root, path))) continue;
    Deno.mkdirSync(dirname(join(root, path)), { recursive: true });
    workspace.run("cp", "-a", path, join(root, path));
  }
  workspace.configure({ root });
  return `git clone to ${root}, ${copiesIgnored ? "with" : "without"} the ignored files`;
}
