import { main } from "./src/cli/main.ts";
import { launch } from "./src/system/launch.ts";

// Not `await`: while the top level is on the stack, the first error that is thrown, even a caught
// one, has V8 parse the whole program again to find its positions.
Promise.resolve().then(() => main(Deno.args, launch())).then(Deno.exit);
