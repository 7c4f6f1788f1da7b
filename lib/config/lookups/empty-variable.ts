import { environmentVariable } from './system';

/**
 * Whether `env:NAME` or `sys:name` stands for an environment variable that is set but empty. Compose files
 * and CI systems leave variables so when they have no value to pass on, so a default applies to them, as it
 * does in a shell. Any other empty value is a value, as it is in Java.
 */
export function isEmptyInEnvironment(variable: string): boolean {
  const [, prefix, name] = /^\s*(env|sys)\s*:(.*)$/is.exec(variable) ?? [];
  if (prefix === undefined || name === undefined) return false;
  const inCapitals = prefix.toLowerCase() === 'sys' ? name.replace(/[.-]/g, '_').toUpperCase() : name;
  return (environmentVariable(name) ?? environmentVariable(inCapitals)) === '';
}
