import type { Fallback, Filter } from '../core/components';
import type { LogEvent } from '../core/event';
import type { Level } from '../core/level';
import { chain, filterSlot } from '../filters/chain';
import { attr } from '../plugins/attributes';
import { child } from '../plugins/children';
import type { AppenderContext } from '../plugins/context';
import { definePlugin } from '../plugins/plugin';

/** The attributes that every appender has without declaring them. */
export const commonAttributes = {
  name: attr.string('The name by which loggers and wrappers refer to it.').required(),
  ignoreExceptions: attr
    .boolean('False makes a log call throw when this appender fails to write its event.')
    .default(true),
};

/** The children that every appender has without declaring them. */
export const commonChildren = { filters: filterSlot };

/** The child element that gives an appender its layout. */
export const layoutSlot = child.one('layout', 'How events are formatted. %m%n if absent.');

/** A reference to an appender, with the level and filters that apply on the way. */
export interface AppenderRef {
  readonly ref: string;
  readonly level: Level | undefined;
  readonly filter: Filter | undefined;
}

export const appenderRef = definePlugin({
  kind: 'element',
  name: 'AppenderRef',
  summary: 'Sends events to an appender.',
  attributes: {
    ref: attr.appender("The appender's name.").required(),
    level: attr.level('The lowest level that is sent.'),
  },
  children: { filters: filterSlot },
  create: ({ ref, level, filters }): AppenderRef => ({ ref, level, filter: chain(filters) }),
});

/** Sends an event on, with the fallback of whoever sent it here. */
export type Send = (event: LogEvent, fallback?: Fallback) => void;

/**
 * Returns a function that sends events to a reference's appender, through the reference's level and filters.
 */
export function follow(
  { ref, level, filter }: AppenderRef,
  context: Pick<AppenderContext, 'appender'>,
): Send {
  const control = context.appender(ref);
  if (!level && !filter) return (event, fallback) => control.append(event, fallback);
  return (event, fallback) => {
    if (level && !event.level.isAtLeast(level)) return;
    if (filter?.decide(event, (kept) => control.append(kept, fallback)) !== 'DENY')
      control.append(event, fallback);
  };
}
