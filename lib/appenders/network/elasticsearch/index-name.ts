import type { LogEvent } from '../../../core/event';
import { compileDateFormat } from '../../../java/dates/date-format';
import { UTC, type Zone } from '../../../java/dates/zone';
import type { PluginContext } from '../../../plugins/context';

const DATE = /%d(?:ate)?\{([^}]*)\}/;
const ILLEGAL = /[\x00-\x20\\/*?"<>|,#:]/g;

/**
 * Compiles a name with dates, as in `logs-%d{yyyy.MM.dd}`, and lookups. What they give is made legal in a
 * name.
 */
export function compileIndexName(
  template: string,
  context: PluginContext,
  zone: Zone = UTC,
): (event: LogEvent) => string {
  const fixed = template.replace(new RegExp(DATE, 'g'), 'x').replace(/\$\{.*\}/g, 'x');
  if (fixed.search(ILLEGAL) >= 0 || /[A-Z%]|^[-_+]|^$/.test(fixed))
    throw new Error(
      `"${template}" cannot name an index: use lower case, none of \\ / * ? " < > | , # : and spaces, and a date like %d{yyyy.MM.dd}`,
    );
  // Splitting leaves the texts at even places and the date formats at odd ones.
  const parts = template.split(DATE).map((part, index): ((event: LogEvent) => string) => {
    if (index % 2 === 0) return part.includes('${') ? context.lookups(part) : () => part;
    const format = compileDateFormat(part, zone);
    return (event) => format(event.time);
  });
  if (fixed === template) return () => template;
  // A leading dot marks a hidden or system index, which only the configuration may ask for.
  const badStart = template.startsWith('.') ? /^$/ : /^[-_+.]+/;
  return (event) => {
    const name = parts.reduce((text, part) => text + part(event), '');
    return name.toLowerCase().replace(ILLEGAL, '_').replace(badStart, '');
  };
}
