import { type Address, isUnresolved } from './address';

/** The parts of a URL, with their percent-encoding decoded. */
export interface ServerUrl extends Address {
  readonly user: string | undefined;
  readonly password: string | undefined;
  /** The path, without its leading slash. */
  readonly path: string;
  readonly parameters: URLSearchParams;
}

/**
 * Parses a URL now, and returns a function that gives the result. A URL with an undefined variable may be
 * valid where the variable is defined, so it passes validation and fails only when the function is called.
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

/**
 * Reads `scheme://user:password@host:port/path?parameters`. Its errors never quote the text, which may hold a
 * password.
 */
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
