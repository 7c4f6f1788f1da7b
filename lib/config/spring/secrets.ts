// Application files hold passwords beside their logging keys. So whenever a configuration uses the value of
// some other key, that value is kept out of everything that logwright says about the configuration.
import { Level } from '../../core/level';
import type { StatusMask } from '../../status/masking';
import { describeFailure } from '../../status/status-logger';
import type { Problems } from '../problems';
import { LOGGING_KEY } from './presence';

/** The keys whose values Spring Boot's own logging shows too. */
const PUBLIC_KEY = /^spring\.(application\.(name|group|version)$|profiles\.|config\.)/i;

/**
 * Whether a setting's value may be shown. Libraries keep credentials under `logging` too, as in
 * `logging.loki.password`, so only Spring Boot's own logging keys count.
 */
export function mayBeShown(key: string, value: string): boolean {
  const isCommonWord = /^(true|false)$/.test(value) || Level.get(value) !== undefined;
  return isCommonWord || LOGGING_KEY.test(key) || PUBLIC_KEY.test(key);
}

/** Makes later messages show `${key}` in place of a setting's value, unless that may be shown. */
export function concealSetting(key: string, value: string, problems: Problems): void {
  if (mayBeShown(key, value)) return;
  // A JSON layout escapes the value, and a lookup or a converter may change its letter case.
  for (const form of [value.toUpperCase(), value.toLowerCase(), JSON.stringify(value).slice(1, -1), value])
    problems.conceal(form, `\${${key}}`);
}

/** Keeps the concealed values out of the status log while the configuration runs. */
export function concealingMask(problems: Problems): StatusMask {
  return {
    text: (text) => problems.safeToShow(text),
    error(error) {
      const message = describeFailure(error);
      const shown = problems.safeToShow(message);
      return shown === message ? error : new Error(shown);
    },
  };
}
