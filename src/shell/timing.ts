// Every wait in the supervision of shells, in milliseconds. docs/protocol.md lists them.

/** How often running shells' journals are read and their limits checked. */
export const TICK = 40;
/** A lane is checked for life only once its shell has been at work this long. */
export const SUSPICION = 500;
/** How often the processes below running shells are looked at, where there is a reason to. */
export const SURVEY = 250;
export const START_LIMIT = 30_000;
/** A signal to our process group may have killed the lane that was to start the shell. */
export const START_LIMIT_WHEN_STOPPING = 3000;
/** How long a process has between TERM and KILL. */
export const GRACE = 2000;
/** For a teardown after a timeout, and for top-level code, unless --hook-timeout is given. */
export const ALLOWANCE = 30_000;
/** A signal to our process group can end a shell this long before we hear of it ourselves. */
export const SIGNAL_LAG = 200;
/** Such a signal has reached a running shell too, and it has this long to show that. */
export const SHELL_ECHO = 300;
/** A wrapper such as `npm run` passes on a signal that we also get directly. That is one signal. */
export const WRAPPER_ECHO = 200;
/** The suite shell's pipes are still read this long after its exit, if a leak holds them. */
export const DRAIN = 50;
/** Something that is about to end by itself, like the reader of `>(...)`, is no leak. */
export const SETTLE = 100;
