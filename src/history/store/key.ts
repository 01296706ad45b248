// The secret key of the store's digests. It is kept outside the store, which CI may cache and share.

import { dirname, join } from "@std/path";
import { readEnd } from "../../system/files.ts";
import { notify } from "../../system/notify.ts";
import { userFolder } from "./places.ts";

const KEY_BYTES = 32;

export function keyPath(): string | undefined {
  return userFolder("XDG_STATE_HOME", ".local/state", "key");
}

/** The user's key, which is made on first use. */
export function loadKey(stateFolder: string): string {
  const path = keyPath();
  const own = Deno.env.get("FREETAIL_STATE_KEY") || (path && readOrCreate(path));
  if (own) return own;
  const inStore = join(stateFolder, "key");
  const isNew = !readEnd(inStore, Infinity);
  const key = readOrCreate(inStore);
  if (key && isNew) {
    notify(
      `the store's key is in ${inStore}, as the home folder is not writable. ` +
        "Keep the store private, or set FREETAIL_STATE_KEY.",
    );
  }
  // With nowhere to keep a key, there is nowhere to keep records either.
  return key || newKey();
}

/** Empty if neither can be done. */
function readOrCreate(path: string): string {
  try {
    if (!readEnd(path, Infinity)) {
      Deno.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      // Of two first runs at once, the one that takes the lock first makes the key.
      using file = Deno.openSync(path, { append: true, create: true, mode: 0o600 });
      file.lockSync(true);
      if (file.statSync().size === 0) file.writeSync(new TextEncoder().encode(newKey()));
    }
    return readEnd(path, Infinity).trim();
  } catch {
    return "";
  }
}

function newKey(): string {
  return crypto.getRandomValues(new Uint8Array(KEY_BYTES)).toHex();
}
