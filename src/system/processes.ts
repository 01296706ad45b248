// The system's processes: from /proc on Linux, which needs no tool, and from `ps` elsewhere.

import { decode } from "../text/codec.ts";
import { linkOf, readProc, statusFields } from "./proc.ts";

export interface Process {
  readonly pid: number;
  readonly parentPid: number;
  readonly command: string;
  /** The start time, in the system's own format. Set only when the list comes from `ps`. */
  readonly startedAt?: string;
  /** Whether the process was started with this `NAME=value` in its environment. */
  has(variable: string): boolean;
  /** The value that an environment variable had when the process started. */
  valueOf(name: string): string | undefined;
  /** Whether one of its first descriptors is open on this file. Always false without /proc. */
  holds(path: string): boolean;
}

/** The descriptors on which a test's processes inherit its output file. */
const OUTPUT_DESCRIPTORS = [1, 2, 4];

/** Live processes, without zombies and this one. `isCandidate` lets /proc skip the rest. */
export function listProcesses(isCandidate: (pid: number) => boolean = () => true): Process[] {
  const listed = hasProc() ? fromProc(isCandidate) : fromPs();
  return listed.filter(({ pid }) => pid !== Deno.pid);
}

export function descendantsOf(ancestors: readonly number[], all: readonly Process[]): Process[] {
  const children = Map.groupBy(all, ({ parentPid }) => parentPid);
  const found = new Set(ancestors.flatMap((pid) => children.get(pid) ?? []));
  for (const process of found) children.get(process.pid)?.forEach((child) => found.add(child));
  return [...found];
}

export function isAlive(pid: number): boolean {
  if (hasProc()) return parentIfAlive(pid) !== undefined;
  try {
    Deno.kill(pid, 0);
    return true;
  } catch (error) {
    return error instanceof Deno.errors.PermissionDenied;
  }
}

export function signal(pids: readonly number[], name: Deno.Signal): void {
  for (const pid of pids) {
    try {
      Deno.kill(pid, name);
    } catch {
      // It has just ended, or it runs as another user.
    }
  }
}

let procIsOurs: boolean | undefined;

/** A chroot may have no /proc, and a new PID namespace may still have the old one's. */
export function hasProc(): boolean {
  return procIsOurs ??= readProc("self/stat").startsWith(`${Deno.pid} `);
}

function parentIfAlive(pid: number): number | undefined {
  const [state = "X", parent] = statusFields(pid);
  return state === "Z" || state === "X" ? undefined : Number(parent);
}

function fromProc(isCandidate: (pid: number) => boolean): Process[] {
  const pids = [...Deno.readDirSync("/proc")].map(({ name }) => Number(name));
  return pids.filter((pid) => pid > 0 && isCandidate(pid)).flatMap((pid): Process[] => {
    const parentPid = parentIfAlive(pid);
    if (parentPid === undefined) return [];
    let variables: string[] | undefined;
    const environment = (): string[] => variables ??= readProc(`${pid}/environ`).split("\0");
    return [{
      pid,
      parentPid,
      get command(): string {
        return readProc(`${pid}/cmdline`).replaceAll("\0", " ").trim();
      },
      has: (variable) => environment().includes(variable),
      valueOf: (name) =>
        environment().find((v) => v.startsWith(`${name}=`))?.slice(name.length + 1),
      holds: (path) => OUTPUT_DESCRIPTORS.some((fd) => linkOf(`${pid}/fd/${fd}`) === path),
    }];
  });
}

/** `ps` prints the environment after the command, with only spaces to divide it. */
function fromPs(): Process[] {
  const withEnvironment = new Map(ps("axeww").map((row) => [row.pid, `${row.text} `]));
  return ps("axww").filter(({ pid }) => withEnvironment.has(pid)).map(
    ({ pid, parentPid, startedAt, text }) => {
      const environment = withEnvironment.get(pid)!;
      return {
        pid,
        parentPid,
        startedAt,
        command: text,
        has: (variable) => environment.includes(` ${variable} `),
        valueOf: (name) => new RegExp(` ${name}=(.*?) (?:\\w+=|$)`).exec(environment)?.[1],
        holds: () => false,
      };
    },
  );
}

interface PsRow {
  readonly pid: number;
  readonly parentPid: number;
  readonly startedAt?: string;
  readonly text: string;
}

/** In the C locale, `lstart` is five words. */
function ps(flags: string): PsRow[] {
  try {
    const columns = ["pid", "ppid", "state", "lstart", "command"].flatMap((
      name,
    ) => ["-o", `${name}=`]);
    const command = new Deno.Command("/bin/ps", {
      args: [flags, ...columns],
      env: { LC_ALL: "C" },
    });
    const table = decode(command.outputSync().stdout);
    return [...table.matchAll(/^ *(\d+) +(\d+) +[^Z ]\S* +((?:\S+ +){4}\d+) +(.*)$/gm)]
      .map(([, pid, parent, startedAt, text = ""]) => ({
        pid: Number(pid),
        parentPid: Number(parent),
        startedAt,
        text,
      }));
  } catch {
    return [];
  }
}
