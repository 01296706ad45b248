/** Each kind of edit, with how often it is chosen beside the others. */
export const KINDS = {
  "code: a line changed": 5,
  "code: a comment added": 3,
  "code: a comment changed": 3,
  "function: shadows a program": 1.5,
  "function: completes a dispatcher": 3,
  "function: joins a list": 3,
  "function: is a hook": 2,
  "function: removed": 1.5,
  "function: moved": 2,
  "test: text changed": 1,
  "test: added": 0.7,
  "data: changed": 4,
  "data: changed through a hard link": 3,
  "file: added": 3,
  "file: removed": 2,
  "file: renamed": 1,
  "file: emptied": 1.5,
  "file: mode changed": 2,
  "folder: added": 2,
  "folder: removed": 2,
  "folder: renamed": 1,
  "folder: emptied": 2,
  "link: retargeted": 5,
  "git: tag": 3,
  "git: branch": 3,
  "git: commit": 1.5,
  "git: index": 3,
  "git: refs packed": 0.7,
  "git: another branch and back": 1.5,
  "variable: changed": 3,
  "variable: PATH": 2,
  "checkout: cloned or copied": 1,
  "README: changed": 0.5,
} as const;

export type Kind = keyof typeof KINDS;

export interface Edit {
  readonly kind: Kind;
  /** Makes the edit, and says what it did. */
  readonly apply: () => string;
  /** It is undone even if every test still passes. */
  readonly isTemporary?: boolean;
}

/** Thrown by an edit that has nothing to work on, as after another edit that was kept. */
export class NotApplicable extends Error {}
