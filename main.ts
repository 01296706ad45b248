import { main } from "./src/cli/main.ts";
import { launch } from "./src/launch.ts";

Deno.exit(await main(Deno.args, launch()));
