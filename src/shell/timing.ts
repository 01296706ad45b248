// Every wait in the supervision of shells, in milliseconds. docs/protocol.md lists them.

/** How often running shells' journals are read and their limits checked. */
export const TICK = 40;
/** Whether a lane is alive is checked only after its shell has run this long. */
export const LANE_CHECK_DELAY = 500;
/** How often running shells' descendants are listed: without /proc, or to find a terminal read. */
export const PROCESS_SCAN_INTERVAL = 250;
/** How long a shell may take to start. */
export const START_LIMIT = 30_000;
/** A signal to our process group may have killed the lane that was to start the shell. */
export const START_LIMIT_WHEN_STOPPING = 3000;
/** How long a process has between TERM and KILL. */
export const GRACE = 2000;
/** The limit of a teardown after a timeout, and of top-level code, without --hook-timeout. */
export const DEFAULT_HOOK_LIMIT = 30_000;
/** A signal to our process group can end a shell this long before our own handler runs. */
export const SIGNAL_LAG = 200;
/** How long a shell has to show that it got such a signal too, before the signal is forwarded. */
export const SIGNAL_FORWARD_DELAY = 300;
/** Two signals this close count as one: `npm run` forwards a signal that we also get directly. */
export const DUPLICATE_SIGNAL_WINDOW = 200;
/** How long the suite shell's pipes are read after its exit, if a leaked process holds them. */
export const DRAIN = 50;
/** A process that exits within this time, like the reader of `>(...)`, is not a leak. */
export const SETTLE = 100;
