import type { Plugin } from '../plugins/plugin';
import { printable } from './terminal';

const PLACES = /^(fileName|target|host|port|url|topic|index|(table|collection|destination)(Name)?)$/;

/**
 * Describes an appender's kind and where it writes, such as `File logs/app.log`. Only the host of a URL is
 * shown, because the rest may hold a token.
 */
export function destinationOf(plugin: Plugin, settings: object): string {
  const places = Object.entries(settings).flatMap(([name, value]: [string, unknown]) => {
    if (!PLACES.test(name) || plugin.attributes[name]?.spec.secret) return [];
    if (name === 'url') return URL.canParse(String(value)) ? new URL(String(value)).host : [];
    return typeof value === 'string' || typeof value === 'number' ? String(value) : [];
  });
  return printable([plugin.name, ...places].join(' '));
}
