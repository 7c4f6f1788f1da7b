import type { LogEvent } from '../../core/event';
import { dataText } from '../../message/text';
import { attr } from '../../plugins/attributes';
import { definePlugin } from '../../plugins/plugin';
import { share } from './settings';

/** A condition that an event meets or does not. */
export type Test = (event: LogEvent) => boolean;

/** The share to keep of the events that pass a test. */
export interface Rule {
  readonly matches: Test;
  readonly rate: number;
}

/** Makes a test for any of the words, in any letter case, in the unformatted text and the string arguments. */
export function mentions(words: readonly string[]): Test {
  if (words.length === 0) return () => false;
  const pattern = new RegExp(words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|'), 'i');
  return (event) => event.mentions(pattern);
}

function carries(key: string, wanted: string | undefined): Test {
  return (event) => {
    const value = event.mdc.get(key) ?? event.field(key);
    return value != null && (wanted === undefined || dataText(value) === wanted);
  };
}

export const rule = definePlugin({
  kind: 'element',
  name: 'SamplingRule',
  aliases: ['Rule'],
  summary: 'The share to keep of the events that meet all its conditions.',
  attributes: {
    rate: share('The share that is kept.').required(),
    marker: attr.string('The event has this marker, or one that descends from it.'),
    contains: attr.string('The text or a string argument contains this, in any letter case.'),
    key: attr.string('The MDC or the fields have this key. Reading the fields formats the event.'),
    value: attr.string('The value under that key.'),
    regex: attr.regex('This is found in the message, which has to be formatted for it.'),
  },
  create({ rate, marker, contains, key, value, regex }): Rule {
    const tests: Test[] = [];
    if (marker !== undefined) tests.push((event) => event.marker?.isInstanceOf(marker) ?? false);
    if (contains !== undefined) tests.push(mentions([contains]));
    if (key !== undefined) tests.push(carries(key, value));
    else if (value !== undefined) throw new Error('a value needs a key');
    if (regex !== undefined) tests.push((event) => regex.test(event.message));
    if (tests.length === 0) throw new Error('it has no condition; give it a marker, contains, key or regex');
    return { rate, matches: (event) => tests.every((test) => test(event)) };
  },
});
