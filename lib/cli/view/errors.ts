import { compactText, type Tree } from '../../layouts/json/engine/tree';
import { stringOf } from '../../layouts/pretty/values';
import { JsonObject } from './json-object';

/** `Class.method (file:line)`, from a frame that a Java layout has taken apart. */
function frameText(tree: Tree): string {
  if (!(tree instanceof Map)) return `    ${(stringOf(tree) ?? compactText(tree)).trim()}`;
  const frame = new JsonObject(tree);
  const callee = [frame.takeText('class', 'className'), frame.takeText('method', 'methodName')];
  const place = `${frame.takeText('file', 'fileName') ?? 'unknown'}:${frame.takeText('line', 'lineNumber') ?? 0}`;
  return `    at ${callee.filter(Boolean).join('.')} (${place})`;
}

/** A trace that a layout has written as one text, as an array of lines, or as an array of frames. */
export function stackText(tree: Tree | undefined): string | undefined {
  if (!Array.isArray(tree)) return stringOf(tree)?.trimEnd();
  return tree.map((item) => stringOf(item) ?? frameText(item)).join('\n');
}

/** A trace that starts with `Type: message`, which is added if the layout wrote the frames alone. */
export function withHeading(type = '', message = '', stack = ''): string {
  if (/^\S/.test(stack)) return stack;
  return [[type, message].filter(Boolean).join(': '), stack].filter(Boolean).join('\n');
}

const TYPES = ['type', 'className', 'exception_class', 'class', 'name'];
const MESSAGES = ['message', 'exception_message', 'localizedMessage'];
const STACKS = ['stack', 'stack_trace', 'stacktrace', 'stackTrace', 'extendedStackTrace', 'stepArray'];
const CAUSE = /^[Cc]aused by: /m;

/** Whether a member is an error that a layout has written as an object. */
export function isErrorObject(tree: Tree | undefined): tree is Map<string, Tree> {
  if (!(tree instanceof Map)) return false;
  const has = (names: readonly string[]): boolean => names.some((name) => tree.has(`"${name}"`));
  return has(STACKS) || (has(MESSAGES) && has(['className', 'exception_class', 'commonElementCount']));
}

/** An error object of any of the layouts, as the text that the event's own stack trace would have been. */
export function traceOf(tree: Tree): string {
  if (!isErrorObject(tree)) return stringOf(tree) ?? compactText(tree);
  const error = new JsonObject(tree);
  const type = error.takeText(...TYPES);
  const message = error.takeText(...MESSAGES);
  const stack = withHeading(type, message, stackText(error.take(...STACKS)));
  const cause = error.take('cause');
  const members = error.takeIf(Array.isArray, 'errors', 'aggregateErrors', 'suppressed') ?? [];
  error.drop('localizedMessage', 'commonElementCount', 'commonFramesCount');
  const properties = [...error.takeMembers('properties'), ...error.members()].map(([key, value]) => {
    const text = stringOf(value) ?? '';
    return `${key}=${/^[^\s"=]+$/.test(text) ? text : compactText(value)}`;
  });

  // pino writes the causes into the stack, and the properties belong before them.
  const split = CAUSE.exec(stack)?.index ?? stack.length;
  return [
    stack.slice(0, split).trimEnd(),
    properties.length > 0 ? `    with ${properties.join(' ')}` : '',
    ...members.map((member, index) =>
      `Error ${index + 1} of ${members.length}: ${traceOf(member)}`.replace(/^/gm, '    '),
    ),
    stack.slice(split),
    cause === undefined ? '' : `Caused by: ${traceOf(cause)}`,
  ]
    .filter(Boolean)
    .join('\n');
}
