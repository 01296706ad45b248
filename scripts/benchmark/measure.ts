import { UserError } from "../../src/errors.ts";

export interface Job {
  readonly command: readonly string[];
  readonly env?: Record<string, string>;
  /** The end of its output, so that a run that did less than all the work is never timed. */
  readonly ending: RegExp;
}

const MEMORY_POLL_MILLISECONDS = 20;

function start({ command: [program = "", ...args], env }: Job): Deno.ChildProcess {
  return new Deno.Command(program, { args, env, stdin: "null", stdout: "piped", stderr: "piped" })
    .spawn();
}

async function finish(job: Job, child: Deno.ChildProcess): Promise<void> {
  const { success, stdout, stderr } = await child.output();
  const output = new TextDecoder().decode(stdout);
  if (success && job.ending.test(output)) return;
  const said = (output + new TextDecoder().decode(stderr)).slice(-1000);
  throw new UserError(`Error: ${job.command.join(" ")} did not pass:\n${said}`);
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}

/** Each job's median time in seconds. The jobs take turns, so a busy spell falls on all of them. */
export async function race<Jobs extends Job[]>(
  runs: number,
  ...jobs: Jobs
): Promise<{ [At in keyof Jobs]: number }> {
  const seconds = jobs.map((): number[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [at, job] of jobs.entries()) {
      const started = performance.now();
      await finish(job, start(job));
      seconds[at]?.push((performance.now() - started) / 1000);
    }
  }
  return seconds.map(median) as { [At in keyof Jobs]: number };
}

/** The most that the job's own process had resident, in MB, by the kernel's high-water mark. */
export async function peakMemory(job: Job): Promise<number> {
  if (Deno.build.os !== "linux") throw new UserError("Error: measuring memory needs Linux's /proc");
  const child = start(job);
  let kibibytes = NaN;
  const poll = setInterval(async () => {
    const status = await Deno.readTextFile(`/proc/${child.pid}/status`).catch(() => "");
    kibibytes = Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? kibibytes);
  }, MEMORY_POLL_MILLISECONDS);
  await finish(job, child).finally(() => clearInterval(poll));
  return kibibytes * 1024 / 1e6;
}
