import { MASK, Masker } from './credentials';

/** A shorter text would match ordinary words and numbers, so masking it would garble a message and give it away. */
export const MIN_SECRET_LENGTH = 4;

/**
 * Makes a function that masks some known secrets, and the credentials in URLs, in a text that logwright itself
 * shows. The error of a driver or a server may quote either.
 */
export function createScrubber(secrets: Iterable<string | undefined>, mask = MASK): (text: string) => string {
  const masker = new Masker([], [], mask);
  // A secret may contain another, so the longest goes first.
  const known = [...secrets]
    .filter((secret): secret is string => !!secret)
    .sort((a, b) => b.length - a.length);
  return (text) => masker.urls(known.reduce((rest, secret) => rest.replaceAll(secret, () => mask), text));
}
