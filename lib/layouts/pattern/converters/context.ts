import { forSharedSet } from '../../../message/budget';
import { dataText } from '../../../message/text';
import { defineConverter, warnOfOption } from '../define-converter';
import { mapText } from './message';

const mdc = defineConverter(
  ['X', 'mdc', 'MDC'],
  'The MDC, or with %X{key} or %X{a, b} a part of it.',
  ({ options: [option] }, context) => {
    if (option?.includes(':-'))
      warnOfOption(
        context,
        `%X{${option}} is empty, as only Logback reads a default there; write $\${ctx:${option}}`,
      );
    if (option && !option.includes(',')) return (event) => dataText(event.mdc.get(option) ?? '');
    const keys = option ? option.split(',').map((key) => key.trim()) : undefined;
    const text = forSharedSet((set) => mapText(set.values, keys ?? set.keys.toSorted()));
    return (event) => event.mdc.memo(text);
  },
);

const ndc = defineConverter(['x', 'NDC'], 'The NDC.', () => (event) => `[${event.ndc.join(', ')}]`);

const traceConverters = Object.entries({
  traceId: 'trace_id',
  spanId: 'span_id',
  traceFlags: 'trace_flags',
}).map(([word, key]) =>
  defineConverter(
    [word],
    `The MDC's ${key}, which request logging sets.`,
    () => (event) => dataText(event.mdc.get(key) ?? ''),
  ),
);

export const contextConverters = [mdc, ndc, ...traceConverters];
