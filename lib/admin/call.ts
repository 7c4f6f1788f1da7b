import type { Fields } from '../context/properties';
import { didYouMean } from '../plugins/suggest';

/** An authorized request, as a route sees it. */
export interface Call {
  /** The part of the path that matched the route's `*`. */
  readonly name: string;
  /** The `Accept` header, or `''`. */
  readonly accept: string;
  readonly query: URLSearchParams;
  /** The JSON body, which is empty if the request has none. */
  readonly body: Fields;
  /** Logs a change on the status logger, with the client's address. */
  note(change: string): void;
  /** Masks the configuration's secrets in a text. */
  scrub(text: string): string;
}

/** An answer that is not JSON. */
export class Document {
  constructor(
    readonly type: string,
    readonly text: string,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {}
}

/** Answers a call with a `Document`, or with anything else as JSON. */
export type Route = (call: Call) => unknown;

/** Routes by path, and then by HTTP method. */
export type Routes = Readonly<Record<string, Readonly<Record<string, Route>>>>;

/** Ends a request with a status, and a message for whoever sent it. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly more: { readonly headers?: Record<string, string>; readonly body?: object } = {},
  ) {
    super(message);
  }
}

/** Refuses a body with a member that is not in `names`, so that a misspelt change is not silently ignored. */
export function allowOnly(body: Fields, ...names: string[]): void {
  const unknown = Object.keys(body).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const takes = names.length > 0 ? `; it takes ${new Intl.ListFormat('en-GB').format(names)}` : '';
  throw new HttpError(400, `the body has no member "${unknown}"${didYouMean(unknown, names, takes)}`);
}
