import { parseDuration } from '../../../plugins/quantities';
import { entryFor, Properties, standardName, type Table } from './bean';
import type { Setting } from './nodes';
import { withUnit } from './sifting';
import type { Bean, Item, Translation } from './translation';

/** Attributes of the native root. */
export type RootSettings = Record<string, Setting>;

function monitorInterval(period: Item | undefined, translation: Translation): string {
  const text = withUnit(translation.fixedText(period) ?? '1 minute');
  try {
    return String(parseDuration(text, 'ms') / 1000);
  } catch (error) {
    translation.loadContext.problems.warn(
      (period as Item).at,
      'invalid-value',
      `${(error as Error).message}; the files are checked once a minute`,
    );
    return '60';
  }
}

/** Translates the attributes of `<configuration>`. */
export function rootSettings(root: Bean, translation: Translation): RootSettings {
  const properties = new Properties({ ...root, children: [] }, translation);
  const period = properties.attribute('scanPeriod');
  translation.ignore(
    properties.attribute('packagingData'),
    'Frames show their files, and there are no jars to name.',
  );
  const settings = {
    springBoot: translation.fixedText(properties.attribute('springBoot')),
    monitorInterval: translation.isTrue(properties.attribute('scan'))
      ? monitorInterval(period, translation)
      : undefined,
    ...(translation.isTrue(properties.attribute('debug')) && { status: 'info', dest: 'out' }),
  };
  properties.rest();
  return settings;
}

const STATUS_LISTENERS: Table<RootSettings> = {
  OnConsoleStatusListener: () => ({ status: 'info', dest: 'out' }),
  OnErrorConsoleStatusListener: () => ({ status: 'info', dest: 'err' }),
  OnFileStatusListener: (properties, translation) => ({
    status: 'info',
    dest: translation.text(properties.one('filename')),
  }),
  // Errors are still printed, as they are how lost events become known.
  NopStatusListener: () => ({ status: 'error' }),
};

/**
 * Translates a status listener, or the turbo filter that preceded `scan`, into attributes of the root.
 * Returns undefined for any other class.
 */
export function settingsOf(bean: Bean, translation: Translation): RootSettings | undefined {
  const properties = new Properties(bean, translation);
  if (standardName(bean.className ?? '') === 'ReconfigureOnChangeFilter')
    return { monitorInterval: monitorInterval(properties.one('refreshPeriod'), translation) };
  const settings = entryFor(STATUS_LISTENERS, bean, translation)?.(properties, translation);
  if (!settings) return undefined;
  properties.ignore('Status lines have one form, and are printed as they occur.', 'prefix', 'retrospective');
  properties.ignore('Each load sets up the status logger anew.', 'resetResistant');
  properties.rest();
  return settings;
}
