import { buildError, isError } from '../../message/errors';

/**
 * The body parsers of Express and Koa throw an error that has the whole body as a property, and quotes some of it
 * in its message. This replaces such an error with one that only says what happened, and passes any other.
 */
export function withoutBody(error: unknown): unknown {
  if (!isError(error) || !('body' in error)) return error;
  const isTyped = 'type' in error && /^entity\./.test(String(error.type));
  if (!isTyped && error.name !== 'SyntaxError') return error;
  const message = `the request's body was refused (${isTyped ? String(error.type) : 'entity.parse.failed'})`;
  const stack = `${error.name}: ${message}`;
  return buildError({
    type: error.name,
    message,
    stack,
    properties: undefined,
    cause: undefined,
    members: [],
  });
}
