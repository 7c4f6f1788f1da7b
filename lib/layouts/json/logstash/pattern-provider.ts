import { isPlainObject } from '../../../message/simplify';
import { attr } from '../../../plugins/attributes';
import type { PluginContext } from '../../../plugins/context';
import { definePlugin } from '../../../plugins/plugin';
import { didYouMean } from '../../../plugins/suggest';
import { compilerOf } from '../../pattern/compile';
import { computed, type Named, type Node, object, optional } from '../engine/nodes';
import { plainJson } from '../engine/plain';
import { asJson, compactText, parseTree, pruned } from '../engine/tree';
import { parseJsonObject } from '../template/load';
import { withAccessWords } from '../../pattern/logback/access';
import { ACCESS } from './elements';
import { asDouble, asLong } from './named-values';
import { classes, type Provider, encoder } from './provider';

/** The operations, such as #asLong. Each converts a text to JSON, or returns undefined for null. */
const OPERATIONS: Readonly<Record<string, (text: string) => string | undefined>> = {
  asLong,
  asDouble,
  asJson,
  tryJson: (text) => (text.trim() === '' ? undefined : (asJson(text) ?? encoder.quote(text))),
  asBoolean: (text) => (text === '' ? undefined : `${/^(true|1|yes|y)$/i.test(text)}`),
  asNullIfEmpty: (text) => (text === '' ? undefined : encoder.quote(text)),
  nullNA: (text) => (text === '-' ? undefined : encoder.quote(text)),
};

function textNode(text: string, context: PluginContext): Node {
  const [, name, inner = ''] = /^#(\w+)\{([^]*)\}$/.exec(text) ?? [];
  const pattern = name === undefined ? text.replace(/^\\#/, '#') : inner;
  const convert = /%|\$\{/.test(pattern)
    ? compilerOf('logback')(pattern, context, { attribute: 'pattern' })
    : undefined;
  if (name === undefined) return convert ? encoder.text(convert) : encoder.quote(pattern);
  const operation = Object.hasOwn(OPERATIONS, name) ? OPERATIONS[name] : undefined;
  if (!operation) {
    const hint = didYouMean(name, Object.keys(OPERATIONS), '; for a literal #, write \\\\#');
    return void context.error(`#${name} is not an operation${hint}`, {
      attribute: 'pattern',
      code: 'invalid-pattern',
    });
  }
  return convert ? computed((event) => operation(convert(event)) ?? 'null') : (operation(pattern) ?? 'null');
}

function membersOf(template: object, context: PluginContext): Named[] {
  return Object.entries(template).map(([name, value]) => [name, nodeOf(value, context)]);
}

function nodeOf(template: unknown, context: PluginContext): Node {
  if (typeof template === 'string') return textNode(template, context);
  if (Array.isArray(template)) return { kind: 'array', items: template.map((item) => nodeOf(item, context)) };
  return isPlainObject(template) ? object(membersOf(template, context), true) : encoder.constant(template);
}

function unlessEmpty(node: Node): Node {
  return optional((event) => {
    const json = plainJson(node, event) ?? 'null';
    const kept = pruned(/^[[{]/.test(json) ? parseTree(json) : json);
    return kept && compactText(kept);
  });
}

export const patternProvider = definePlugin({
  kind: 'provider',
  name: 'pattern',
  aliases: [...classes('LoggingEventPatternJsonProvider'), `${ACCESS}.AccessEventPatternJsonProvider`],
  summary: "The members of a JSON object whose strings are patterns in Logback's grammar.",
  text: 'pattern',
  attributes: {
    pattern: attr.template('The JSON object.').map(parseJsonObject).required(),
    omitEmptyFields: attr.boolean('Leaves out nulls and whatever is empty.').default(false),
  },
  create({ pattern, omitEmptyFields }, context): Provider {
    return {
      // The meaning of a conversion word depends on the encoder, so the patterns are not compiled until that
      // is known.
      members({ access }) {
        const members = membersOf(pattern, access ? withAccessWords(context) : context);
        return omitEmptyFields ? members.map(([name, node]) => [name, unlessEmpty(node)]) : members;
      },
    };
  },
});
