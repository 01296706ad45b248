import { main } from "./src/cli/main.ts";
import { launch } from "./src/system/launch.ts";

Deno.exit(await main(Deno.args, launch()));
