import { join } from "@std/path";
import { quote } from "../text/shell_quote.ts";
import type { Dialect } from "../engine/dialect.ts";
import { installAssets, installScript } from "../shell/installation.ts";
import { batsDialect } from "./bats.ts";
import { subscriptEdits } from "./zsh_subscripts.ts";

const LIBRARIES = ["bats-support", "bats-assert", "bats-file", "bats-mock"];

/** `.bats` files under zsh. `-f` keeps it from reading the user's start-up files. */
export function zshDialect(zsh: string, bash: string, unicode: boolean): Dialect {
  const bats = batsDialect(bash, unicode);
  return {
    ...bats,
    shell: zsh,
    variables: { BATS_FT_BASH: bash },
    syntaxCheck: ["-f", "-n"],
    render: (file, workspace, edits) =>
      bats.render(file, workspace, [...edits, ...subscriptEdits(file.source)]),

    installGather(workspace) {
      installAssets(workspace, "zsh/");
      installAssets(workspace, "runtime/core/");
      // The shared `load` finds these in place of the libraries' own loaders.
      for (const name of LIBRARIES) {
        const folder = join(workspace.lib, "zsh", name);
        workspace.createFolder(folder);
        workspace.write(join(folder, "load.bash"), `__ft_load_embedded ${name}\n`);
      }
      return ["-f", join(workspace.lib, "zsh/gather.zsh")];
    },

    install: (workspace) => void installScript(workspace, "zsh/serve.bash", "bats-serve-zsh"),
    launch: (kind, { lib }) => ({
      command: `${quote(zsh)} -f ${quote(`${lib}/zsh/${kind}.zsh`)}`,
      needsSubshell: false,
    }),
  };
}
