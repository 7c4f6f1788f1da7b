import type { Bean } from './translation';

/** What takes the place of an appender's `<listener>`. */
export const LISTENER_ADVICE =
  'losses are reported on the status logger, and addDeliveryListener() tells a function of connections, failures and drops';

/** What people mean by the properties that they often put in the wrong place: the parent or its class, the property, and the cure. */
const CURES: readonly (readonly [RegExp, RegExp, string])[] = [
  [
    /ThresholdFilter$/,
    /^on(Mis)?match$/i,
    'a ThresholdFilter always denies what is below its level, so remove it or use a LevelFilter',
  ],
  [
    /\bTimeBasedRollingPolicy$/,
    /^maxFileSize$/i,
    'to roll by size too, use SizeAndTimeBasedRollingPolicy, with %i in its pattern',
  ],
  [/\b(File|Console)Appender$/, /^(rolling|triggering)Policy$/i, 'only a RollingFileAppender rolls'],
  [
    /^(appender|\w*triggeringPolicy)$/i,
    /^(maxHistory|totalSizeCap|cleanHistoryOnStart|fileNamePattern)$/i,
    'move it into the <rollingPolicy>',
  ],
  [/^(appender|layout)$/i, /^(encoding|charset)$/i, 'the character set is the <charset> of an <encoder>'],
  [/^appender$/i, /^listener$/i, LISTENER_ADVICE],
  [/^appender$/i, /^pattern$/i, 'move it into an <encoder>'],
  [/^appender(-ref)?$/i, /^(threshold|level)$/i, 'give the appender a <filter> of the class ThresholdFilter'],
  [/^(root|logger|encoder|layout|rollingPolicy)$/i, /^filter$/i, 'move it directly into an <appender>'],
  [/^(root|logger)$/i, /^(priority|value)$/i, 'write level="…"'],
  [/^(root|logger)$/i, /^(logger|appender)$/i, 'move it up into <configuration>'],
  [/(Async|Sifting)Appender$/, /^(encoder|layout)$/i, 'move it into the appender that writes'],
  [/^configuration$/i, /^monitorInterval$/i, 'write scan="true" and scanPeriod="…"'],
  [/^configuration$/i, /^status$/i, 'write debug="true" to see the status'],
];

/** What to do about a property or an attribute that an element does not have, if the slip is a known one. It ends a message. */
export function cureFor({ name, className = '' }: Bean, property: string): string | undefined {
  const [, , cure] =
    CURES.find(([parent, child]) => child.test(property) && (parent.test(name) || parent.test(className))) ??
    [];
  return cure && `; ${cure}`;
}
