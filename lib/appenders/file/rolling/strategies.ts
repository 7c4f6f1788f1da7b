import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { definePlugin, type Values } from '../../../plugins/plugin';
import type { Action, RolloverStrategy } from './plan';

/** The strategy of a file that names none. */
export function impliedStrategy(direct: boolean): RolloverStrategy {
  const max = direct ? Infinity : 7;
  return {
    direct,
    min: 1,
    max,
    newestFirst: false,
    compressionLevel: -1,
    actions: [],
    stopCustomActionsOnError: true,
  };
}

const attributes = {
  min: attr.integer('The first value of %i.', { min: 0 }).default(1),
  compressionLevel: attr
    .integer("From 0, none, to 9, the most. -1 is zlib's default.", { min: -1, max: 9 })
    .default(-1),
  stopCustomActionsOnError: attr.boolean('Skip the remaining actions when one fails.').default(true),
  tempCompressedFilePattern: attr.ignored('An archive is always compressed under a hidden name beside it.'),
};

const children = {
  actions: child.many<Action>(
    () => (require('../retention/actions') as typeof import('../retention/actions')).actions,
    'What is done after each rollover, once the archive is compressed.',
  ),
};

function common(
  settings: Values<typeof attributes> & Values<typeof children>,
): Omit<RolloverStrategy, 'direct' | 'max' | 'newestFirst'> {
  const { min, compressionLevel, actions, stopCustomActionsOnError } = settings;
  return { min, compressionLevel, actions, stopCustomActionsOnError };
}

export const defaultStrategy = definePlugin({
  kind: 'rolloverStrategy',
  name: 'DefaultRolloverStrategy',
  summary: 'Renames the file to a name of the pattern, and keeps a window of archives for each period.',
  attributes: {
    ...attributes,
    max: attr.integer('The last value of %i. Beyond it the oldest archive is deleted. 7 if absent.', {
      min: 0,
    }),
    fileIndex: attr
      .choice('Which index the newest archive has. With nomax they count up and none is deleted.', [
        'max',
        'min',
        'nomax',
      ])
      .default('max'),
  },
  children,
  create(settings, context): RolloverStrategy {
    const { min, fileIndex } = settings;
    const usual = min + 6;
    let max = fileIndex === 'nomax' ? Infinity : (settings.max ?? (min > 7 ? usual : 7));
    if (max < min) {
      context.warn(`max is less than min, so ${usual} is used`, { attribute: 'max' });
      max = usual;
    }
    return { ...common(settings), direct: false, max, newestFirst: fileIndex === 'min' };
  },
});

export const directWriteStrategy = definePlugin({
  kind: 'rolloverStrategy',
  name: 'DirectWriteRolloverStrategy',
  summary:
    'Writes straight into files with the names of the pattern. It is implied when there is no fileName.',
  attributes: {
    ...attributes,
    maxFiles: attr.integer(
      'The most files of one period, the open one included. No limit if absent or negative.',
    ),
  },
  children,
  create(settings, context): RolloverStrategy {
    let count = settings.maxFiles === undefined || settings.maxFiles < 0 ? Infinity : settings.maxFiles;
    if (count < 2) {
      context.warn('maxFiles must be at least 2, so 7 is used', { attribute: 'maxFiles' });
      count = 7;
    }
    return { ...common(settings), direct: true, max: settings.min + count - 1, newestFirst: false };
  },
});
