/** From 15 October 1582, where time-based UUIDs start, to 1970, in their steps of 100 nanoseconds. */
const GREGORIAN_OFFSET = 122_192_928_000_000_000n;

/** Node's crypto module takes milliseconds to load, and most programs write no UUID. */
function crypto(): typeof import('node:crypto') {
  return require('node:crypto') as typeof import('node:crypto');
}

/** A random node part, as RFC 9562 allows. Its multicast bit says that it is no real hardware address. */
function randomNode(): string {
  const node = crypto().randomBytes(6);
  node.writeUInt8(node.readUInt8(0) | 1, 0);
  return node.toString('hex');
}

/** Returns a generator of version 4 UUIDs. */
export function randomUuids(): () => string {
  const { randomUUID } = crypto();
  return () => randomUUID();
}

/**
 * Returns a generator of version 1 UUIDs, which takes a time in epoch milliseconds. Within one millisecond
 * the UUIDs count up, so no two are the same. `node` is a hardware address as twelve hexadecimal digits.
 */
export function timeUuids(node: string = randomNode()): (time: number) => string {
  const ending = `${(0x8000 | crypto().randomInt(0x4000)).toString(16)}-${node}`;
  let last = 0n;
  return (time) => {
    const now = BigInt(Math.floor(time)) * 10_000n + GREGORIAN_OFFSET;
    last = now > last ? now : last + 1n;
    const hex = last.toString(16).padStart(15, '0');
    return `${hex.slice(7)}-${hex.slice(3, 7)}-1${hex.slice(0, 3)}-${ending}`;
  };
}
