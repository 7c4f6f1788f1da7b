import { forSharedSet } from '../../../message/budget';
import { dataText } from '../../../message/text';
import type { Plugin } from '../../../plugins/plugin';
import { fieldText } from '../../field-text';
import { defineConverter } from '../define-converter';

/** The conversion words that Log4j 2's bridge adds, so that a pattern writes what it wrote in Log4j 1. */
export const plugins: readonly Plugin[] = [
  defineConverter(
    ['ndc'],
    'The NDC as Log4j 1 writes it, with spaces between the labels.',
    () => (event) => event.ndc.join(' '),
  ),
  defineConverter(
    ['properties'],
    'The MDC as Log4j 1 writes it, {{a,1}{b,2}}, or with %properties{key} one value.',
    ({ options: [key] }) => {
      if (key) return (event) => dataText(event.mdc.get(key) ?? '');
      const text = forSharedSet((set) => {
        const pairs = set.keys.toSorted().map((each) => `{${each},${fieldText(set.get(each))}}`);
        return `{${pairs.join('')}}`;
      });
      return (event) => event.mdc.memo(text);
    },
  ),
  defineConverter(['v1Level'], "The level's name.", () => (event) => event.level.name),
];
