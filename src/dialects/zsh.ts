import { quote } from "../text/shell_quote.ts";
import type { Dialect } from "../engine/dialect.ts";
import { installAssets, installScript } from "../shell/installation.ts";
import { batsDialect } from "./bats.ts";
import { subscriptEdits } from "./zsh_subscripts.ts";

/** `.bats` files under zsh. `-f` keeps it from reading the user's start-up files. */
export function zshDialect(zsh: string, bash: string, unicode: boolean): Dialect {
  const bats = batsDialect(bash, unicode);
  return {
    ...bats,
    shell: zsh,
    variables: { BATS_FT_JOB_BASH: bash },
    syntaxCheck: ["-f", "-n"],
    slice: undefined,
    startsEarly: false,
    render: (file, workspace, { edits = [], ...options }) =>
      bats.render(file, workspace, {
        ...options,
        edits: [...edits, ...subscriptEdits(file.source)],
      }),

    installGather(workspace) {
      installAssets(workspace, /^zsh\/(?:run_options|strict|iterations)\.zsh$/);
      return ["-f", installScript(workspace, "zsh/gather.zsh", "bats-gather-tests-zsh")];
    },

    install(workspace) {
      installScript(workspace, "zsh/file.zsh", "bats-exec-file-zsh");
      installScript(workspace, "zsh/test.zsh", "bats-exec-test-zsh");
      installScript(workspace, "zsh/serve.bash", "bats-serve-zsh");
    },

    launcherOf: (kind, { libexec }) => ({
      command: `${quote(zsh)} -f ${quote(`${libexec}/bats-exec-${kind}-zsh`)}`,
      needsSubshell: false,
    }),
  };
}
