// In a hot loop the trail of commands rests (lib/runtime/core/trail.bash). So a loop in a test or
// hook is followed by a call that resumes it, and that changes neither `$?` nor `$_`.

import type { Source } from "../bash/source.ts";
import type { Statement } from "../bash/syntax.ts";
import { functionsIn } from "../bash/walk.ts";
import type { Edit } from "./edits.ts";

const MARK = '; { __ft_after_loop "$?" "$_" && ((1)); } 2>/dev/null';
/** Other functions may be exported or printed, and so taken to a shell that is not ours. */
const HOOK = /^(?:setup|teardown)(?:_file)?$/;

export function loopMarks({ text, body, certain }: Source): Edit[] {
  if (!certain || !/\bdone\b/.test(text) || /PIPESTATUS|pipestatus/.test(text)) return [];
  return functionsIn(body).filter(({ testHeader, name }) => testHeader || HOOK.test(name))
    .flatMap((owner) => owner.body.slice(0, -1).filter(isLoop))
    .map(({ end }) => ({ start: end, end, text: MARK }));
}

function isLoop({ pipelines, background }: Statement): boolean {
  const [command, ...others] = pipelines.flatMap(({ commands }) => commands);
  return !background && others.length === 0 &&
    (command?.kind === "for" || command?.kind === "while");
}
