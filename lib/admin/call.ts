import type { Fields } from '../context/properties';
import { didYouMean } from '../plugins/suggest';

/** An authorized request, as a route sees it. */
export interface Call {
  /** What the `*` of the route's path stands for. */
  readonly name: string;
  readonly query: URLSearchParams;
  /** Empty if there is none. */
  readonly body: Fields;
  /** Says on the status logger what was changed, and from where. */
  note(change: string): void;
  /** A text without the configuration's secrets. */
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

/** By path, and then by method. */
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

/** Refuses a body with any other member, which would otherwise be a change that silently did not happen. */
export function allowOnly(body: Fields, ...names: string[]): void {
  const stray = Object.keys(body).find((name) => !names.includes(name));
  if (stray === undefined) return;
  const takes = names.length > 0 ? `; it takes ${names.join(' and ')}` : '';
  throw new HttpError(400, `the body has no member "${stray}"${didYouMean(stray, names, takes)}`);
}
