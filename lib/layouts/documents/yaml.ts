import { charged } from '../../message/budget';
import { toJson } from '../../message/json';
import { attr } from '../../plugins/attributes';
import { definePlugin } from '../../plugins/plugin';
import { compileBanner } from '../pattern/pattern-layout';
import { compileDocument, documentAttributes, documentChildren, endings } from './event-document';

/** JSON lets these stand in a string; YAML forbids them or reads them as line breaks. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;
const PLAIN_KEY = /^(?!(?:true|false|null|yes|no|on|off|y|n)$)[a-z_][\w.-]*$/i;
/** YAML requires a question mark before a key that is longer than this. */
const MAX_IMPLICIT_KEY = 1000;
/** The members that hold the application's own values, which only `toJson` can serialise safely. */
const CALLERS_OWN = new Set(['fields', 'properties']);

function flow(value: unknown): string {
  return toJson(value).replace(
    UNPRINTABLE,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function keyText(key: string, indent: string): string {
  const text = PLAIN_KEY.test(key) ? key : flow(key);
  return text.length > MAX_IMPLICIT_KEY ? `${indent}? ${text}\n${indent}:` : `${indent}${text}:`;
}

function itemText(item: unknown, indent: string): string {
  const text =
    typeof item === 'object' ? mapping(item as object, `${indent}  `).trimStart() : `${flow(item)}\n`;
  return `${indent}- ${text}`;
}

function mapping(object: object, indent: string, opaque = false): string {
  let text = '';
  for (const [key, value] of Object.entries(object) as [string, unknown][]) {
    if (value === undefined) continue;
    text += keyText(key, indent);
    if (opaque && typeof value === 'string') text += ` ${flow(charged(value))}\n`;
    else if (opaque || typeof value !== 'object' || value === null || Object.keys(value).length === 0)
      text += ` ${flow(value)}\n`;
    else if (Array.isArray(value)) text += `\n${value.map((item) => itemText(item, indent)).join('')}`;
    else text += `\n${mapping(value, `${indent}  `, CALLERS_OWN.has(key))}`;
  }
  return text;
}

export const yamlLayout = definePlugin({
  kind: 'layout',
  name: 'YamlLayout',
  summary: "Writes an event as a YAML document, under Log4j's names.",
  attributes: {
    complete: attr.boolean('Write the header and the footer.').default(false),
    header: attr.template('A pattern written at the top of each complete file.'),
    footer: attr.template('A pattern written when a complete file is closed.'),
    ...documentAttributes,
  },
  children: documentChildren,
  create(settings, context) {
    const read = compileDocument(settings, context);
    const header = compileBanner(settings.header, context, 'header');
    const footer = compileBanner(settings.footer, context, 'footer');
    const end = endings(settings);
    return {
      format(event) {
        const { additional, ...document } = read(event);
        // The layout's own values cannot be overwritten, and a key appears once.
        const more = additional.filter(([key]) => !Object.hasOwn(document, key));
        return `---\n${mapping({ ...document, ...Object.fromEntries(more) }, '')}${end.event}`;
      },
      header: settings.complete ? () => (header?.() ?? '') + end.line : undefined,
      footer: settings.complete ? () => end.line + (footer?.() ?? '') + end.line : undefined,
      charset: settings.charset,
      contentType: 'application/yaml',
    };
  },
});
