import { fileURLToPath } from 'node:url';
import { attr } from '../plugins/attributes';
import { child } from '../plugins/children';
import { definePlugin } from '../plugins/plugin';
import { describeFailure } from '../status/status-logger';

const monitorResource = definePlugin({
  kind: 'element',
  name: 'MonitorResource',
  summary: 'A file whose change causes a reload, such as a certificate.',
  attributes: { uri: attr.path('A file: URL, or a path relative to this file.').required() },
  create({ uri }, context) {
    if (/^(?!file:)[a-z][\w+.-]+:/i.test(uri)) throw new Error('only a local file can be monitored');
    try {
      // Every file that a configuration reads or looks for is watched.
      context.readFile(/^file:\//i.test(uri) ? fileURLToPath(uri) : uri);
    } catch (error) {
      const message = `${describeFailure(error)}; a change to it still causes a reload`;
      context.warn(message, { attribute: 'uri', code: 'unreadable-file' });
    }
    return uri;
  },
});

/** Log4j's list of further files to watch. */
export const monitorResources = definePlugin({
  kind: 'element',
  name: 'MonitorResources',
  summary: 'More files that are checked for changes at each monitorInterval.',
  children: { resources: child.many(monitorResource, 'The files.') },
  create: (settings) => settings.resources,
});
