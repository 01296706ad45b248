/**
 * 64 bits that tell contents apart. It guards against accident, not design. The platform's hashes
 * are asynchronous or, in node:crypto, cost a short run more to load than all of the store.
 */
export function digestOf(content: string | Uint8Array): string {
  const isText = typeof content === "string";
  let [high, low] = [0x6a09e667 ^ content.length, 0x3c6ef372];
  for (let at = 0; at < content.length; at++) {
    const unit = isText ? content.charCodeAt(at) : content[at] ?? 0;
    high = Math.imul(high ^ unit, 0x85ebca6b);
    high ^= high >>> 15;
    low = Math.imul(low + high, 0xc2b2ae35);
    low ^= low >>> 13;
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
