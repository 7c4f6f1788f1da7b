import { Level } from '../core/level';
import { status } from '../status/status-logger';
import type { ConfigureOptions } from './options';

/** For the console when nothing says otherwise. No logged text can start a line of its own or drive the terminal. */
export const DEFAULT_PATTERN =
  '%d{yyyy-MM-dd HH:mm:ss.SSS} %highlight{%-5p} %enc{%notEmpty{%c - }%m}{CONTROL}%n%enc{%ex}{INDENT}';

/** What runs when there is no file: the console, at INFO or `LOG_LEVEL`. */
export function defaultOptions(): ConfigureOptions {
  const wanted = process.env.LOG_LEVEL || 'INFO';
  const level = Level.get(wanted);
  if (!level) status.warn('config', `LOG_LEVEL is "${wanted}", which is not a level, so INFO is used`);
  return {
    config: {
      appenders: [
        { type: 'Console', name: 'console', layout: { type: 'PatternLayout', pattern: DEFAULT_PATTERN } },
      ],
      root: { level: (level ?? Level.INFO).name, appenderRefs: ['console'] },
    },
  };
}
