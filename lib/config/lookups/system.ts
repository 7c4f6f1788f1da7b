import * as os from 'node:os';
import { delimiter, sep } from 'node:path';
import type { ConfigureOptions } from '../options';
import { isAmbient } from './ambient';
import { springVariable } from './spring-variables';

const OS_NAMES: Readonly<Record<string, string>> = { Darwin: 'Mac OS X', Windows_NT: 'Windows' };

const NODE_VALUES = new Map<string, () => string>([
  ['user.home', os.homedir],
  ['user.dir', () => process.cwd()],
  ['user.name', () => os.userInfo().username],
  ['user.timezone', () => Intl.DateTimeFormat().resolvedOptions().timeZone],
  ['java.io.tmpdir', os.tmpdir],
  ['os.name', () => OS_NAMES[os.type()] ?? os.type()],
  ['os.arch', os.arch],
  ['os.version', os.release],
  ['file.separator', () => sep],
  ['path.separator', () => delimiter],
  ['line.separator', () => os.EOL],
  ['file.encoding', () => 'UTF-8'],
  ['node.version', () => process.versions.node],
  ['PID', () => String(process.pid)],
]);

/**
 * Reads an environment variable. Only a string counts, since `process.env` also has members such as
 * `toString`.
 */
export function environmentVariable(name: string): string | undefined {
  const value: unknown = process.env[name];
  return typeof value === 'string' ? value : undefined;
}

function isSpeltSo(name: string): boolean {
  return name === name.toUpperCase() || Object.keys(process.env).includes(name);
}

/** A name's value among `properties`, or in the environment under any spelling that Spring accepts. */
export function givenProperty(name: string, properties: ConfigureOptions['properties']): string | undefined {
  const given = properties && Object.hasOwn(properties, name) ? properties[name] : undefined;
  if (given !== undefined) return String(given);
  const capitals = name.replaceAll('.', '_').toUpperCase();
  for (const spelling of [name, capitals.replaceAll('-', '_'), capitals.replaceAll('-', '')]) {
    const value = environmentVariable(spelling);
    if (value === undefined) continue;
    // On Windows the environment ignores letter case, so the exact spelling is checked against its keys.
    if (!isAmbient(spelling) || (spelling === name && isSpeltSo(name))) return value;
  }
  return undefined;
}

/** The value that Node has for one of Java's standard properties, such as `user.home`. */
export function runtimeFact(name: string): string | undefined {
  try {
    return NODE_VALUES.get(name)?.();
  } catch {
    // A container may run under a user id that has no name and no home.
    return undefined;
  }
}

/**
 * Reads the equivalent of a Java system property. It tries `properties`, then the environment as `a.b` or
 * `A_B`, then Node's values for Java's standard properties, and last the variables that Spring Boot derives
 * from the settings that `setting` reads.
 */
export function systemProperty(
  name: string,
  properties: ConfigureOptions['properties'],
  setting: (key: string) => string | undefined,
): string | undefined {
  const given = (each: string): string | undefined => givenProperty(each, properties);
  return given(name) ?? runtimeFact(name) ?? springVariable(name, (key) => setting(key) ?? given(key));
}
