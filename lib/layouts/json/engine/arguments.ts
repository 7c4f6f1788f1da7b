import { readKeys } from '../../../context/properties';
import { isError, readError } from '../../../message/errors';
import type { Message } from '../../../message/message';
import { isPlainObject } from '../../../message/simplify';
import { takesArgument, templateFor } from '../../../message/template';

/** Whether an argument only gave the event its fields or its error. A snapshot holds copies, so this compares contents. */
function isShownElsewhere(arg: unknown, { fields = {}, error }: Message): boolean {
  if (isPlainObject(arg)) return readKeys(arg).every((key) => Object.hasOwn(fields, key));
  return error !== undefined && isError(arg) && readError(arg).stack === readError(error).stack;
}

/** A call's arguments with their positions, less those that only gave the event its fields or its error. */
export function argumentsOf(message: Message): [position: number, value: unknown][] {
  const template = templateFor(message.template, message.args);
  return [...message.args.entries()].filter(
    ([position, arg]) => takesArgument(template, position) || !isShownElsewhere(arg, message),
  );
}
