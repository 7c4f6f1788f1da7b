import { type ConfigNode, isCalled } from '../../model';
import { entryFor, isGiven, Properties, standardName, type Table, translateBy } from './bean';
import { nativeFilePattern } from './dates';
import { native, type Setting } from './nodes';
import { passThrough } from './pass-through';
import type { Bean, Item, Translation } from './translation';

/** The settings and children that a rolling policy adds to a native RollingFile. */
export interface Rolling {
  readonly settings: Record<string, Setting>;
  readonly children: readonly ConfigNode[];
  /** The reason why the appender cannot run, if a required part is missing. */
  readonly lack?: string;
}

/** Completes a rolling policy, given whether its appender has a `<file>` and a separate triggering policy. */
type Policy = (hasFile: boolean, trigger: Bean | undefined) => Rolling;

const MAX_WINDOW = 20;

function bySize(size: Item | undefined, properties: Properties, translation: Translation): ConfigNode {
  properties.ignore('The size is counted at each write.', 'checkIncrement');
  return native('SizeBasedTriggeringPolicy', properties.bean.at, {
    size: translation.typed(size) ?? '10MB',
    inclusive: 'true',
  });
}

const sizeTrigger: Table<ConfigNode>[string] = (properties, translation) =>
  bySize(properties.one('maxFileSize'), properties, translation);

const TRIGGERS: Table<ConfigNode> = {
  SizeBasedTriggeringPolicy: sizeTrigger,
  SizeAndTimeBasedFNATP: sizeTrigger,
  SizeAndTimeBasedFileNamingAndTriggeringPolicy: sizeTrigger,
};

function translateTrigger(bean: Bean, translation: Translation): ConfigNode {
  return translateBy(TRIGGERS, bean, translation, 'triggeringPolicy');
}

function retention(properties: Properties, translation: Translation): Rolling['settings'] {
  const [history, cap] = [properties.one('maxHistory'), properties.one('totalSizeCap')];
  const keepsAll =
    !history ||
    (!history.value.varies && (Number(history.value.text) <= 0 || history.value.missing.length > 0));
  // Obeying the cap would delete archives that Logback keeps.
  if (cap && keepsAll && parseFloat(cap.value.text) !== 0)
    translation.loadContext.problems.warn(
      cap.at,
      'doubtful-element',
      'as in Logback, <totalSizeCap> is ignored without a <maxHistory>',
    );
  return {
    maxHistory: history?.value.text.startsWith('-') ? undefined : translation.limit(history),
    totalSizeCap: keepsAll ? undefined : translation.typed(cap),
    cleanHistoryOnStart: translation.typed(properties.one('cleanHistoryOnStart')),
  };
}

function timeBased(properties: Properties, translation: Translation, sizes: readonly ConfigNode[]): Policy {
  const { at } = properties.bean;
  const pattern = nativeFilePattern(properties.one('fileNamePattern'), translation);
  const settings = { filePattern: translation.text(pattern), ...retention(properties, translation) };
  return (hasFile, trigger) => {
    const alsoBySize = trigger && sizes.length === 0 && /%\d*i/.test(pattern?.value.text ?? '');
    if (trigger) {
      const outcome = alsoBySize ? 'files roll by both' : 'this one is ignored';
      translation.loadContext.problems.warn(
        trigger.at,
        'doubtful-element',
        `a time-based rolling policy is its own trigger, and Logback cannot combine it with another, so ${outcome}; use SizeAndTimeBasedRollingPolicy`,
      );
    }
    const strategy = hasFile
      ? native('DefaultRolloverStrategy', at, { fileIndex: 'nomax', min: '0' })
      : native('DirectWriteRolloverStrategy', at, { min: '0' });
    const others = alsoBySize ? [translateTrigger(trigger, translation)] : sizes;
    return { settings, children: [native('TimeBasedTriggeringPolicy', at), ...others, strategy] };
  };
}

function lackOfWindow(hasFile: boolean, trigger: Bean | undefined): string | undefined {
  if (!hasFile) return 'with a FixedWindowRollingPolicy, the appender needs a <file> and cannot be prudent';
  if (trigger) return undefined;
  return 'with a FixedWindowRollingPolicy, the appender needs a <triggeringPolicy>, such as SizeBasedTriggeringPolicy';
}

const POLICIES: Table<Policy> = {
  TimeBasedRollingPolicy(properties, translation) {
    const inner = properties.one('timeBasedFileNamingAndTriggeringPolicy');
    const usual =
      !inner || standardName(inner.className ?? '') === 'DefaultTimeBasedFileNamingAndTriggeringPolicy';
    return timeBased(properties, translation, usual ? [] : [translateTrigger(inner, translation)]);
  },
  SizeAndTimeBasedRollingPolicy(properties, translation) {
    // Files that switched to this policy often still contain the older nested one.
    const inner = properties.one('timeBasedFileNamingAndTriggeringPolicy');
    const size = properties.one('maxFileSize');
    return timeBased(properties, translation, [
      inner && !size ? translateTrigger(inner, translation) : bySize(size, properties, translation),
    ]);
  },
  FixedWindowRollingPolicy(properties, translation) {
    const [min, max] = [properties.one('minIndex'), properties.one('maxIndex')];
    const [first, last] = [Number(min?.value.text ?? 1), Number(max?.value.text ?? 7)];
    const allowed = Math.min(Math.max(first, last), first + MAX_WINDOW);
    const moved = Number.isInteger(allowed) && allowed !== last;
    if (moved) {
      const message = `as in Logback, maxIndex lies from minIndex to ${MAX_WINDOW} above it, so it is ${allowed}`;
      translation.loadContext.problems.warn((max ?? properties.bean).at, 'invalid-value', message);
    }
    const strategy = native('DefaultRolloverStrategy', properties.bean.at, {
      fileIndex: 'min',
      min: translation.typed(min),
      max: moved ? String(allowed) : translation.typed(max),
    });
    const settings = { filePattern: translation.text(properties.one('fileNamePattern')) };
    return (hasFile, trigger) => ({
      settings,
      lack: lackOfWindow(hasFile, trigger),
      children: [...(trigger ? [translateTrigger(trigger, translation)] : []), strategy],
    });
  },
};

/**
 * Finds an appender's two policies. A time-based policy does both jobs, so it may be written under either
 * element name.
 */
function policiesOf(appender: Properties): { policy?: Bean; trigger?: Bean } {
  const isBoth = ({ className = '' }: Bean): boolean =>
    /^(SizeAnd)?TimeBasedRollingPolicy$/.test(standardName(className) ?? '');
  const given = appender.all('rollingPolicy', 'triggeringPolicy');
  const rolls = (bean: Bean): boolean => isCalled(bean, 'rollingPolicy') || isBoth(bean);
  return { policy: given.findLast(rolls), trigger: given.findLast((bean) => !rolls(bean)) };
}

/** The rolling and triggering policies of a RollingFileAppender. */
export function translateRolling(appender: Properties, hasFile: boolean): Rolling {
  const { translation } = appender;
  const { policy: bean, trigger } = policiesOf(appender);
  if (!bean)
    return {
      settings: {},
      children: trigger ? [translateTrigger(trigger, translation)] : [],
      lack: 'a RollingFileAppender needs a <rollingPolicy>, such as TimeBasedRollingPolicy; for a file that never rolls, use FileAppender',
    };
  const properties = new Properties(bean, translation);
  const pattern = properties.one('fileNamePattern');
  const unnamed = isGiven(pattern)
    ? undefined
    : `the <${bean.name}> of this appender needs a <fileNamePattern>`;
  const policy = entryFor(POLICIES, bean, translation)?.(properties, translation);
  if (policy) {
    const { settings, children, lack } = policy(hasFile, trigger);
    return { settings, children: [...children, ...properties.rest()], lack: unnamed ?? lack };
  }
  // A plugin that replaces a project's own policy only decides when to roll. The appender still names the
  // archives.
  const own = passThrough(
    { ...bean, children: bean.children.filter((child) => child !== pattern) },
    translation,
    'triggeringPolicy',
  );
  return { settings: { filePattern: translation.text(pattern) }, children: [own], lack: unnamed };
}
