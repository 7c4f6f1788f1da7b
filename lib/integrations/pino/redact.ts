import { isMutable, setField } from '../../context/properties';
import { snapshotFields } from '../../message/snapshot';
import { matchesPath, parsePath, stepsOf } from '../../redaction/paths';
import type { CallRules } from './calls';
import type { RedactOption } from './types';

/** Makes the function that applies pino's `redact` option. Its paths are read as those of `<Redaction>` are. */
export function compileRedact(option: RedactOption): CallRules['redact'] {
  const { paths, censor = '[Redacted]', remove = false } = 'paths' in option ? option : { paths: option };
  const rules = paths.map(parsePath);
  const visit = (owner: Record<string, unknown>, keys: string[], steps: string[]): void => {
    for (const [key, value] of Object.entries(owner)) {
      const path = [...steps, ...stepsOf(key)];
      if (!rules.some((rule) => matchesPath(rule, path))) {
        if (isMutable(value)) visit(value as Record<string, unknown>, [...keys, key], path);
      } else if (remove) delete owner[key];
      else setField(owner, key, typeof censor === 'function' ? censor(value, [...keys, key]) : censor);
    }
  };
  return (fields) => {
    // A snapshot is a deep copy of bounded size and without cycles, so it can be changed in place.
    const copy = snapshotFields(fields) as Record<string, unknown>;
    visit(copy, [], []);
    return copy;
  };
}
