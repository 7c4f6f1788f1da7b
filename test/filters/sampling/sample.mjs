import { configure, definePlugin, registerPlugin } from 'logwright';
import { activeConfiguration } from '../../../dist/runtime/lifecycle.js';
import { xmlOf } from '../../support/logging.mjs';

/** Runs a seeded, context-wide SamplingFilter. Gives the events that it keeps, and its control. */
export function sample(attributes, { inside = '', before = '', level } = {}) {
  const kept = [];
  const append = (event) => void kept.push({ message: event.message, ...event.mdc.values, ...event.fields });
  const remove = registerPlugin(definePlugin({ kind: 'appender', name: 'Kept', create: () => ({ append }) }));
  const top = `${before}<SamplingFilter seed="7" ${attributes}>${inside}</SamplingFilter>`;
  try {
    configure({ xml: xmlOf('<Kept name="out"/>', { top, level }) });
  } finally {
    remove();
  }
  return { kept, control: activeConfiguration().exposed('sampling').at(-1) };
}

/** Calls `action` with each number below `count`. */
export function times(count, action) {
  for (let n = 0; n < count; n++) action(n);
}
