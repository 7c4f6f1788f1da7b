import { hostname } from 'node:os';
import type { Fields } from '../../context/properties';
import type { LogEvent } from '../../core/event';
import { type Level, standardLevel } from '../../core/level';
import { definePlugin, type Plugin } from '../../plugins/plugin';
import { holdsError } from '../pretty/error-field';
import { compileLine } from './engine/compile';
import { CacheKey, computed, EventPart, fieldMembers, mdcMembers, object, optional } from './engine/nodes';
import { ValueEncoder } from './engine/value-encoder';

/** pino numbers TRACE to FATAL from 10 to 60. Its tools know no others, so a custom level takes a standard one's. */
function pinoLevel(level: Level): number {
  return 70 - standardLevel(level).intLevel / 10;
}

/** The call's fields, less any that holds the error, since that is written as `err`. */
function fieldsBesideError({ fields, error }: LogEvent): Fields | undefined {
  if (fields === undefined || error === undefined) return fields;
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => !holdsError(value, error)));
}

const pinoLayout = definePlugin({
  kind: 'layout',
  name: 'PinoLayout',
  summary: "Formats an event as pino does, for pino-pretty and the other tools that read pino's lines.",
  create() {
    const encoder = new ValueEncoder();
    const naming = { write: encoder.value };
    const name = ({ loggerName }: LogEvent): string | undefined =>
      loggerName === '' ? undefined : encoder.quote(loggerName);
    const node = object([
      ['level', computed(({ level }) => `${pinoLevel(level)}`, { by: CacheKey.level })],
      ['time', computed(({ time }) => `${time}`, { by: CacheKey.time })],
      ['pid', `${process.pid}`],
      ['hostname', encoder.quote(hostname())],
      ['name', optional(name, { by: CacheKey.logger })],
      ['marker', encoder.data(({ marker }) => marker?.name, { needs: EventPart.marker })],
      ['ndc', encoder.data(({ ndc }) => ndc, { needs: EventPart.ndc })],
      mdcMembers(naming),
      ...fieldMembers(naming, fieldsBesideError),
      ['err', encoder.data(({ error }) => error, { needs: EventPart.error })],
      ['msg', encoder.message()],
    ]);
    return { format: compileLine(node, '\n'), contentType: 'application/json' };
  },
});

/** The catalogue's group for PinoLayout. */
export const plugins: readonly Plugin[] = [pinoLayout];
