// Puts a file or folder somewhere, and chooses the way by which a test reaches it.

import { dirname, join, relative, resolve } from "@std/path";
import { NotApplicable } from "../edit.ts";
import type { Builder } from "./builder.ts";
import type { Inherited } from "./check.ts";
import { type Location, pathIn, pickLocation } from "./locations.ts";

export interface Target {
  readonly name: string;
  /**
   * This decides what --changed can be asked to know. It follows a library outside the project,
   * but nothing else there. It follows an ignored file that is not opened only by its own name.
   */
  readonly use: "sourced" | "run" | "opened" | "not opened";
  /** Makes the target, or with `isWrong` a stand-in that fails the test. */
  readonly make: (path: string, isWrong: boolean) => void;
}

export interface Route extends Inherited {
  /** The path that the test uses. */
  readonly path: string;
  /** Where that path leads now, which is what an edit is to change. */
  readonly resolve: () => string;
}

const WAYS = { "direct": 5, "link": 2, "chain of links": 1, "link to its folder": 1.5 };
type Way = keyof typeof WAYS;

export function place(builder: Builder, target: Target): Route {
  const way = builder.random.pick(Object.keys(WAYS) as Way[], (each) => WAYS[each]);
  const { path, traits } = way === "direct"
    ? placeDirectly(builder, target)
    : placeBehindLinks(builder, target, way);
  return { path, traits, resolve: () => follow(builder, path, target.use === "sourced") };
}

type Placed = Pick<Route, "path" | "traits">;

function placeDirectly(builder: Builder, { name, use, make }: Target): Placed {
  const allowed: Location[] = ["tracked", "ignored"];
  const location = pickLocation(builder, use === "sourced" ? [...allowed, "outside"] : allowed);
  const path = pathIn(builder, location, name);
  make(path, false);
  return { path, traits: [location] };
}

/** The other targets exist from the start, so that a link's edit changes nothing but the link. */
function placeBehindLinks(builder: Builder, { name, use, make }: Target, way: Way): Placed {
  const { random, workspace } = builder;
  const inside: Location[] = use === "not opened" ? ["tracked"] : ["tracked", "ignored"];
  const variant = (isWrong: boolean): { location: Location; path: string } => {
    // A program outside the project could hide what the checks in it depend on.
    const location = pickLocation(
      builder,
      use === "run" && !isWrong ? inside : [...inside, "outside"],
    );
    const folder = pathIn(builder, location, builder.name("variant"));
    // git keeps no empty folder, and a clone needs this one even if the target is absent.
    workspace.create(join(folder, ".keep"), "");
    make(join(folder, name), isWrong);
    return { location, path: way === "link to its folder" ? folder : join(folder, name) };
  };
  const [first, equal, wrong] = [variant(false), variant(false), variant(true)];
  const link = (from: string, to: string): void =>
    workspace.symlink(
      to.startsWith("/") ? to : relative(dirname(workspace.absolute(from)), workspace.absolute(to)),
      from,
    );
  const traits: string[] = [first.location];
  let path = first.path;
  const places = way === "chain of links" ? [inside] : [];
  for (const allowed of [...places, ["tracked", "ignored"] as const]) {
    const location = pickLocation(builder, allowed);
    const from = pathIn(builder, location, builder.name("link"));
    link(from, path);
    for (const to of [random.pick([first, equal]), equal, wrong, wrong, wrong]) {
      builder.offer("link: retargeted", () => {
        const before = Deno.readLinkSync(workspace.absolute(from));
        workspace.remove(from);
        link(from, to.path);
        if (Deno.readLinkSync(workspace.absolute(from)) === before) throw new NotApplicable();
        return `${from} leads to ${to.path}, not to ${before}`;
      });
    }
    traits.unshift(`${location} ${way === "link to its folder" ? way : "link"}`);
    path = from;
  }
  return { path: way === "link to its folder" ? join(path, name) : path, traits };
}

/** Unlike `realPath`, this also finds where an absent file would be. */
function follow(builder: Builder, path: string, mayBeOutside: boolean): string {
  const { workspace } = builder;
  const given = workspace.absolute(path);
  if (workspace.exists(given) && Deno.lstatSync(given).isSymlink) {
    return follow(builder, resolve(dirname(given), Deno.readLinkSync(given)), mayBeOutside);
  }
  const folder = dirname(given);
  const real = workspace.exists(folder)
    ? join(Deno.realPathSync(folder), relative(folder, given))
    : given;
  const inProject = relative(workspace.settings.root, real);
  if (!inProject.startsWith("../")) return inProject;
  if (mayBeOutside) return real;
  throw new NotApplicable();
}

export interface Spelling extends Inherited {
  /** A shell word for the path. */
  readonly word: string;
  /** Commands, each with its semicolon, that must come before the word is used. */
  readonly preparation?: string;
}

export function spell({ random }: Builder, { path, traits }: Route): Spelling {
  if (path.startsWith("/")) return { word: `'${path}'`, traits };
  return random.pick<Spelling>([
    { word: `./${path}`, traits },
    { word: `"$PWD/${path}"`, traits },
    {
      word: `"$ROOT/${path}"`,
      traits,
      needsTestEnvironment: true,
      prerequisites: [{ site: "top level", code: 'export ROOT="$BATS_TEST_DIRNAME/.."' }],
    },
  ], ({ word }) => word.startsWith("./") ? 3 : 1);
}
