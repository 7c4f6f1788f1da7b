// Nearly all log calls have one of a few forms, which are read here without the tests that the other forms need.
// `readAnyCall` in message.ts defines the result, and a property test checks that the two agree.
import type { Fields } from '../context/properties';
import { closeBudget, openBudget } from './budget';
import { ownFields } from './call';
import { isJsonSafe } from './json';
import { limitString } from './limits';
import type { Message } from './message';
import { numberText } from './number-text';
import { isLiteral } from './plain-object';
import { StructuredArgument } from './structured-argument';
import { parseTemplate, type Placeholder, type Template } from './template';
import { valueText } from './text';

const NONE: readonly never[] = [];
/** A longer argument is left to the general path, which charges it to the event's budget. */
const MAX_ARGUMENT_LENGTH = 64;

function messageOf(
  template: string,
  text: string,
  isSafe: boolean,
  args: readonly unknown[],
  fields: Fields | undefined,
): Message {
  return { template, text, args, fields, shown: NONE, error: undefined, jsonSafeText: isSafe ? text : '' };
}

/** Reads `info('Order {} by {}', 7, 'ann')`, where each placeholder takes the next number, boolean or short string. */
function withPrimitives(call: readonly unknown[], template: Template): Message | undefined {
  const { placeholders } = template;
  let { start: text, isJsonSafe: isSafe } = template;
  for (let position = 0; position < placeholders.length; position++) {
    const { index, name, show, takes, after } = placeholders[position] as Placeholder;
    const value = call[position + 1];
    const isShortString = typeof value === 'string' && value.length <= MAX_ARGUMENT_LENGTH;
    if (!isShortString && typeof value !== 'number' && typeof value !== 'boolean') return undefined;
    if (index !== position || name !== undefined || takes?.(value) === false) return undefined;
    if (show === valueText && typeof value === 'number') text = text + numberText(value) + after;
    else {
      const shown = show === valueText && isShortString ? value : show(value);
      isSafe &&= isJsonSafe(shown);
      text = text + shown + after;
    }
  }
  return messageOf(call[0] as string, text, isSafe, call.slice(1), undefined);
}

/** Reads `info('{}', argument)`, where one structured argument gives the text and the fields, as in an access event. */
function withStructured(given: StructuredArgument): Message | undefined {
  const outer = openBudget();
  try {
    const fields = ownFields(given.fields);
    const argument = given.with(fields);
    const message = messageOf('{}', limitString(argument.toString()), false, [argument], fields);
    message.shown = Object.keys(fields);
    return message;
  } catch {
    return undefined;
  } finally {
    closeBudget(outer);
  }
}

/** The message of a call in one of the commonest forms, or undefined for any other call. */
export function readCommonCall(call: readonly unknown[]): Message | undefined {
  const first = call[0];
  if (call.length === 1)
    return typeof first === 'string' ? messageOf(first, first, false, NONE, undefined) : undefined;
  const second = call[1];
  if (typeof first !== 'string') {
    const isPinoCall = call.length === 2 && typeof second === 'string' && isLiteral(first);
    return isPinoCall ? messageOf(second, second, false, NONE, ownFields(first)) : undefined;
  }
  const template = parseTemplate(first);
  if (typeof second !== 'object')
    return template.placeholders.length === call.length - 1 ? withPrimitives(call, template) : undefined;
  if (call.length !== 2) return undefined;
  if (template.arity === 0 && isLiteral(second))
    return messageOf(first, template.start, template.isJsonSafe, [second], ownFields(second));
  return first === '{}' && StructuredArgument.is(second) ? withStructured(second) : undefined;
}
