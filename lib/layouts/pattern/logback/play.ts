import { Level, standardLevel } from '../../../core/level';
import { CacheKey, cacheable } from '../../line/cacheable';
import { defineLogbackConverter } from './define-converter';

const CODES = new Map([
  [Level.TRACE, 34],
  [Level.DEBUG, 36],
  [Level.INFO, 37],
  [Level.WARN, 33],
]);
const RED = 31;

/** The converter that the Play Framework's starting file names. */
export const colouredLevel = defineLogbackConverter(
  ['coloredLevel', 'play.api.libs.logback.ColoredLevel', 'play.api.Logger$ColoredLevel'],
  "The Play Framework's level: in lower case, coloured, in square brackets.",
  ({ colours }, context) => {
    const plain = !colours || context.variable('sys:sbt.log.noformat') === 'true';
    return cacheable(({ level }) => {
      const name = level.name.toLowerCase();
      return plain ? `[${name}]` : `[\x1b[${CODES.get(standardLevel(level)) ?? RED}m${name}\x1b[0m]`;
    }, CacheKey.level);
  },
);
