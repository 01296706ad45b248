// Keyed digests of contents and values. Without the key, a digest confirms no guess at a secret.

import { encode } from "../../text/codec.ts";

export type Digest = (content: string | Uint8Array) => string;

const DIGEST_BYTES = 8;

/** HMAC-SHA-256. The platform's own is asynchronous, or in node:crypto takes 60 ms to load. */
export async function keyedDigest(key: string): Promise<Digest> {
  const [{ hmac }, { sha256 }] = await Promise.all([
    import("@noble/hashes/hmac.js"),
    import("@noble/hashes/sha2.js"),
  ]);
  const keyed = hmac.create(sha256, encode(key));
  return (content) =>
    keyed.clone().update(typeof content === "string" ? encode(content) : content).digest()
      .subarray(0, DIGEST_BYTES).toHex();
}
