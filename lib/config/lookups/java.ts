import * as os from 'node:os';
import { dirname, resolve } from 'node:path';
import type { PluginContext } from '../../plugins/context';
import { definePlugin } from '../../plugins/plugin';
import { isApplicationFile } from '../spring/presence';
import type { LookupInputs } from './inputs';
import { parseProperties } from '../../java/properties-file';

const RUNTIME_FACTS = new Map<string, () => string>([
  ['version', () => `Node.js version ${process.versions.node}`],
  ['runtime', () => `Node.js ${process.version}`],
  ['vm', () => `V8 ${process.versions.v8}`],
  ['os', () => `${os.type()} ${os.release()}, architecture: ${os.arch()}`],
  ['hw', () => `processors: ${os.availableParallelism()}, architecture: ${os.arch()}`],
  [
    'locale',
    () => `default locale: ${Intl.DateTimeFormat().resolvedOptions().locale}, platform encoding: UTF-8`,
  ],
]);

/** The lookup `${java:…}`, which file headers use to record the runtime that wrote them. */
export const javaLookup = definePlugin({
  kind: 'lookup',
  name: 'java',
  summary: "Node's version, runtime, vm, os, hw or locale, as a line of text.",
  create: () => ({ lookup: (key) => RUNTIME_FACTS.get(key)?.() }),
});

/** The lookup `${web:rootDir}`, under which Java web applications put their logs. */
export const webLookup = definePlugin({
  kind: 'lookup',
  name: 'web',
  summary: 'rootDir is the working directory. Other keys need a servlet container, and have no value.',
  create: () => ({ lookup: (key) => (key === 'rootDir' ? process.cwd() : undefined) }),
});

function readBundle(name: string, { file }: LookupInputs, context: PluginContext): Map<string, string> {
  const path = resolve(dirname(file ?? '.'), `${name.replaceAll('.', '/')}.properties`);
  try {
    return parseProperties(context.readFile(path));
  } catch (error) {
    // Files often give a default for the case that the bundle is missing.
    context.note(`the bundle "${name}" gives no values: ${(error as Error).message}`);
    return new Map();
  }
}

/** The lookup `${bundle:name:key}`. */
export const bundleLookup = definePlugin({
  kind: 'lookup',
  name: 'bundle',
  summary: 'An entry of a properties file beside the configuration: ${bundle:application:key}.',
  create(inputs, context) {
    const bundles = new Map<string, Map<string, string>>();
    return {
      lookup(key, event) {
        const [, name, entry = ''] = /^([\w-][\w./-]*):(.+)$/.exec(key) ?? [];
        if (name === undefined) return undefined;
        // A bundle is read only while the configuration loads, so that logged data can never choose a file.
        if (!bundles.has(name) && !event)
          bundles.set(name, readBundle(name, inputs as LookupInputs, context));
        const value = bundles.get(name)?.get(entry);
        if (value !== undefined && !event && isApplicationFile(`${name}.properties`))
          (inputs as LookupInputs).conceal(entry, value);
        return value;
      },
    };
  },
});
