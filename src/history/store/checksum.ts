// A quick hash of what the store holds in the open: to find damaged lines, and to name folders.
// It has no key, so contents and values take digest.ts instead.

/** 64 bits. The store's v1 depends on this exact function. */
export function checksumOf(text: string): string {
  let [high, low] = [0x6a09e667 ^ text.length, 0x3c6ef372];
  for (let at = 0; at < text.length; at++) {
    high = Math.imul(high ^ text.charCodeAt(at), 0x85ebca6b);
    high ^= high >>> 15;
    low = Math.imul(low + high, 0xc2b2ae35);
    low ^= low >>> 13;
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
