const RANGE = 2 ** 32;

/** Mixes the bits of a 32-bit number with MurmurHash3's finaliser, and returns a fraction below 1. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / RANGE;
}

/** Like `Math.random`, but the same seed gives the same numbers. */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => scramble((state = (state + 0x9e3779b9) | 0));
}

/**
 * A fraction below 1 that depends on the text alone: FNV-1a over its UTF-16 units, scrambled. Processes of
 * different versions must agree on it, so it can never change.
 */
export function fractionOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return scramble(hash);
}
