import { type Address, isUnresolved } from './address';

/** A URL taken apart, with its escapes undone. */
export interface ServerUrl extends Address {
  readonly user: string | undefined;
  readonly password: string | undefined;
  /** Without its first slash. */
  readonly path: string;
  readonly parameters: URLSearchParams;
}

/**
 * Reads a URL now, and gives the result later. One that holds a variable may be right where that is defined, so it
 * fails only when it is used, and passes a check.
 */
export function readForLater<T>(url: string, read: (url: string) => T): () => T {
  try {
    const result = read(url);
    return () => result;
  } catch (error) {
    if (!isUnresolved(url)) throw error;
    return () => read(url);
  }
}

/** Reads `scheme://user:password@host:port/path?parameters`. What it throws never quotes the text, which may hold a password. */
export function parseServerUrl(text: string, usualPort: number): ServerUrl {
  try {
    const url = new URL(text);
    // A "#" or a "/" in a password makes a part of the password look like the host, the path or a fragment.
    if (url.host !== '' && url.hash === '' && !url.host.includes(',') && !url.pathname.includes('@')) {
      return {
        host: url.hostname.replace(/^\[|\]$/g, ''),
        port: Number(url.port) || usualPort,
        user: decodeURIComponent(url.username) || undefined,
        password: decodeURIComponent(url.password) || undefined,
        path: decodeURIComponent(url.pathname.slice(1)),
        parameters: url.searchParams,
      };
    }
  } catch {
    // Node's own error quotes the text.
  }
  throw new Error('it is not a URL with one host; in a password, write @ / # and % as %40 %2F %23 and %25');
}
