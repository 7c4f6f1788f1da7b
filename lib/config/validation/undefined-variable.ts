import { didYouMean } from '../../plugins/suggest';
import { isSecretName } from '../../secrets/credentials';
import { environmentVariable } from '../lookups/system';
import type { LoadContext } from '../load-context';

/** Advises a default for a variable, unless it holds a credential, which does not belong in the file. */
function defaultAdvice(name: string, isSecret: boolean): string {
  return isSecret || isSecretName(name) ? '' : `, or give it a default: \${${name}:-value}`;
}

/** Returns advice on an undefined variable, as the end of a message. */
export function variableHint(
  name: string,
  fromEvent: boolean,
  isSecret: boolean,
  { variables, registry }: LoadContext,
): string {
  if (fromEvent) return '; it comes from an event, so it works only in a pattern or within a <Route>';
  const dotted = /^(?:process\.)?env\.(.+)/.exec(name);
  if (dotted) return `; write \${env:${dotted[1]}}`;
  const [, prefix, key = '', fallback] = /^([^:]+):([^:]*)(?::(.*))?$/s.exec(name) ?? [];
  const define = `; define it${defaultAdvice(name, isSecret)}`;
  if (prefix === undefined) {
    const inEnvironment = `; for the environment variable, write \${env:${name}}`;
    if (environmentVariable(name) !== undefined) return inEnvironment;
    return didYouMean(name, variables.names(), define + (/^[A-Z][A-Z\d_]+$/.test(name) ? inEnvironment : ''));
  }
  if (registry.find('lookup', prefix))
    return fallback === undefined
      ? define
      : `; a default follows ":-"${isSecretName(key) ? ', not ":"' : `, as in \${${prefix}:${key}:-${fallback}}`}`;
  if (/^mdc$/i.test(prefix)) return `; the MDC is read by $\${ctx:${key}}`;
  const prefixes = registry.all('lookup').map((lookup) => lookup.name);
  return `; there is no lookup "${prefix}"${didYouMean(prefix, prefixes, ', and a default follows ":-"')}`;
}
