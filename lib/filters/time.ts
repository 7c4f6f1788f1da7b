import { LOCAL_ZONE } from '../java/dates/zone';
import { attr } from '../plugins/attributes';
import { definePlugin } from '../plugins/plugin';
import { matching, outcomes } from './outcomes';

const DAY = 86_400_000;

function parseTimeOfDay(text: string): number {
  const match = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  if (!match) throw new Error(`"${text}" is not a time of day; write it like 18:00:00`);
  return (Number(match[1]) * 3600 + Number(match[2]) * 60 + Number(match[3] ?? 0)) * 1000;
}

export const timeFilter = definePlugin({
  kind: 'filter',
  name: 'TimeFilter',
  summary: 'Matches events during a part of each day, which may span midnight.',
  attributes: {
    start: attr.string('When matching begins, as HH:mm:ss. Midnight if absent.').map(parseTimeOfDay),
    end: attr.string('When matching ends, as HH:mm:ss. Midnight if absent.').map(parseTimeOfDay),
    timezone: attr.zone("The zone of both times. The process's own if absent."),
    ...outcomes,
  },
  create(settings) {
    const { start = 0, end = DAY, timezone = LOCAL_ZONE } = settings;
    let minute = NaN;
    let offset = 0;
    return matching(settings, ({ time }) => {
      // Asking a named zone for its offset takes microseconds, and offsets change only on the minute.
      if (Math.floor(time / 60_000) !== minute)
        [minute, offset] = [Math.floor(time / 60_000), timezone.offset(time)];
      const clock = (((time + offset * 60_000) % DAY) + DAY) % DAY;
      return start < end ? clock >= start && clock <= end : clock >= start || clock <= end;
    });
  },
});
