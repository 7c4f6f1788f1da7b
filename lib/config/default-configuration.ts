import { Level } from '../core/level';
import { didYouMean } from '../plugins/suggest';
import { status } from '../status/status-logger';
import { isTerminal } from '../system/terminal';
import type { ConfigureOptions } from './options';

/**
 * The console's pattern when it is not a terminal and nothing says otherwise. The MDC follows the message,
 * unless it is empty. No logged text can start a line of its own or send a command to a terminal.
 */
export const DEFAULT_PATTERN =
  '%d{yyyy-MM-dd HH:mm:ss.SSS} %highlight{%-5p} %enc{%notEmpty{%c - }%m%equals{ %X}{ {}}{}}{CONTROL}%n%enc{%ex}{INDENT}';

/** The layout for each value of `LOGWRIGHT_FORMAT`. */
const FORMATS = {
  pretty: { type: 'PrettyLayout' },
  text: { type: 'PatternLayout', pattern: DEFAULT_PATTERN },
  json: { type: 'LogstashEncoder' },
  ecs: { type: 'JsonTemplateLayout' },
  gcp: { type: 'JsonTemplateLayout', eventTemplateUri: 'classpath:GcpLayout.json' },
  pino: { type: 'PinoLayout' },
} as const;

type Format = keyof typeof FORMATS;

function chosenFormat(): Format {
  const wanted = process.env.LOGWRIGHT_FORMAT?.trim().toLowerCase() ?? '';
  if (Object.hasOwn(FORMATS, wanted)) return wanted as Format;
  const usual = isTerminal(1) ? 'pretty' : 'text';
  if (wanted !== '') {
    const names = Object.keys(FORMATS);
    const hint = didYouMean(wanted, names, `; use one of ${names.join(', ')}`);
    status.warn(
      'config',
      `LOGWRIGHT_FORMAT is "${wanted}", which is not a format, so ${usual} is used${hint}`,
    );
  }
  return usual;
}

function chosenLevel(): Level {
  const wanted = process.env.LOG_LEVEL?.trim() || 'INFO';
  const level = Level.get(wanted);
  if (!level) status.warn('config', `LOG_LEVEL is "${wanted}", which is not a level, so INFO is used`);
  return level ?? Level.INFO;
}

/** The configuration that runs when there is no file: the console, as `LOG_LEVEL` and `LOGWRIGHT_FORMAT` say. */
export function defaultOptions(): ConfigureOptions {
  return {
    config: {
      appenders: [{ type: 'Console', name: 'console', layout: FORMATS[chosenFormat()] }],
      root: { level: chosenLevel().name, appenderRefs: ['console'] },
    },
  };
}
