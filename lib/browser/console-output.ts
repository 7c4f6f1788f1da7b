import { Level } from '../core/level';
import { serializeCall } from '../message/call';
import { toJson } from '../message/json';
import { createMessage } from '../message/message';
import { serializedFields } from '../message/serializers';
import type { LogEvent } from './stand-ins/core/event';

function methodFor(level: Level): 'error' | 'warn' | 'info' | 'debug' {
  if (level.isAtLeast(Level.ERROR)) return 'error';
  if (level.isAtLeast(Level.WARN)) return 'warn';
  return level.isAtLeast(Level.INFO) ? 'info' : 'debug';
}

/** An edge runtime's console is a log file, in which a message must not forge a line or drive a terminal. */
function escaped(text: string): string {
  return text.replace(/[\x00-\x08\x0a-\x1f\x7f-\x9f]/g, (char) =>
    char === '\n' ? '\n    ' : encodeURIComponent(char),
  );
}

/** Writes an event as a line of text, then its fields as one object, and then its error. */
export function writeToConsole({ level, loggerName, marker, call, childFields, mdc, ndc }: LogEvent): void {
  const { text, fields, error } = createMessage(serializeCall(call));
  const labels = [marker?.name, ...ndc].filter(Boolean).map((label) => ` [${label}]`);
  const line = escaped(`${level} ${loggerName || 'root'}${labels.join('')} - ${text}`);
  const data = { ...serializedFields({ ...mdc.values, ...childFields.values }), ...fields };
  const details: unknown[] = [];
  // The fields are copied, because developer tools would show an object as it is when someone unfolds it.
  if (Object.keys(data).length > 0) details.push(JSON.parse(toJson(data)));
  if (error) details.push(error);
  // The console reads % in its first argument as a format.
  console[methodFor(level)](...(line.includes('%') ? ['%s'] : []), line, ...details);
}
