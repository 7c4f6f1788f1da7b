import { parseVariables } from '../lookups/parse';
import type { Variables } from '../lookups/variables';

/**
 * Splits a text such as `INFO, console, file` into a level and the names of appenders. A variable whose value
 * holds commas is replaced now, as it decides how many names there are. Any other variable is kept as
 * written.
 */
export function splitLevelAndRefs(text: string, variables: Variables): string[] {
  const items = [''];
  for (const piece of parseVariables(text)) {
    const written = typeof piece === 'string' ? piece : piece.source;
    const value = typeof piece === 'string' ? piece : variables.compile(written)();
    const [first = '', ...more] = value.includes(',') ? value.split(',') : [written];
    items.push(`${items.pop()}${first}`);
    for (const item of more) items.push(item);
  }
  return items.map((item) => item.trim());
}
