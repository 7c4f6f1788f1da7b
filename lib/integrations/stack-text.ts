// Some libraries pass an error to their logger as only the text of its stack.
import { buildError } from '../message/errors';

/** Whether a value is the text of a stack trace. */
export function isStack(value: unknown): value is string {
  return typeof value === 'string' && /\n[ \t]+at [^\n]*:\d+:\d+/.test(value);
}

/** Makes an error with the name, the message and the frames that the text of a stack has. */
export function errorOfStack(stack: string): Error {
  const heading = stack.slice(0, stack.search(/\n[ \t]+at /));
  const [, type = 'Error', message = heading] = /^([\w$.]+)(?:: |$)([^]*)/.exec(heading) ?? [];
  return buildError({ type, message, stack, properties: undefined, cause: undefined, members: [] });
}
