import type { Bean } from './translation';

/** The advice for an appender's `<listener>`, which has no counterpart in a configuration. */
export const LISTENER_ADVICE =
  'losses are reported on the status logger, and addDeliveryListener() tells a function of connections, failures and drops';

/**
 * Advice for properties that are often put in the wrong place. Each entry matches the parent or its class,
 * then the property.
 */
const ADVICE: readonly (readonly [RegExp, RegExp, string])[] = [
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

/** Returns the advice, as the end of a message, for a property or an attribute that is a common mistake. */
export function adviceFor({ name, className = '' }: Bean, property: string): string | undefined {
  const [, , advice] =
    ADVICE.find(([parent, child]) => child.test(property) && (parent.test(name) || parent.test(className))) ??
    [];
  return advice && `; ${advice}`;
}
