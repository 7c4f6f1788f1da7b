import type { Enricher } from '../core/components';
import { attr } from '../plugins/attributes';
import { child } from '../plugins/children';
import { compileJavaRegex, compileReplacement } from '../java/regex/compile';
import { definePlugin } from '../plugins/plugin';
import { STATUS_MASK_TOPIC } from '../status/masking';
import { checkKey } from './names';
import { byFunction, keepingLast, type MaskFunction } from './partial-masks';
import { parsePath } from './paths';
import { Redactor } from './redactor';
import { type PartialRule, Rules, type RuleSettings } from './rules';

/** The attributes that say which values a rule is for. */
const targets = {
  keys: attr
    .list(
      'Keys that are masked at any depth. Letter case, spaces, - and _ do not matter, and * is any part of a name.',
    )
    .map((keys) => keys.map(checkKey))
    .alias('key')
    .default([]),
  paths: attr
    .list(
      'Paths such as user.cards.*.number, in which * is any one step or part of one, and ** any number of steps.',
    )
    .map((paths) => paths.map(parsePath))
    .alias('path')
    .default([]),
};

const maskRule = definePlugin({
  kind: 'element',
  name: 'MaskRule',
  summary: 'Masks the values of some keys or paths in part, or by a function of your own.',
  masks: true,
  attributes: {
    ...targets,
    keepLast: attr.integer(
      'How many characters stay readable at the end, as in ****1234. A value with fewer than twice as many is masked whole.',
      { min: 1, max: 64 },
    ),
    function: attr.object<MaskFunction>(
      'The name that a function was given with registerObject. It takes the value and its key, and returns what is written.',
    ),
  },
  create({ keys, paths, keepLast, function: given }): PartialRule {
    if (keys.length + paths.length === 0) throw new Error('it is for no value; give it keys or paths');
    if ((keepLast === undefined) === (given === undefined))
      throw new Error('give it either keepLast or function');
    return { keys, paths, replace: given ? byFunction(given) : keepingLast(keepLast as number) };
  },
});

const valuePattern = definePlugin({
  kind: 'element',
  name: 'ValuePattern',
  aliases: ['Pattern'],
  summary: 'Masks whatever a regular expression matches, in any text.',
  text: 'regex',
  masks: true,
  attributes: {
    regex: attr.string("What to look for, in Java syntax. It may also be the element's text.").required(),
    replacement: attr.template('What to put there, in place of the mask; $1 is the first group.'),
  },
  create({ regex, replacement }): RuleSettings['patterns'][number] {
    if (replacement !== undefined) return compileReplacement(regex, replacement);
    const pattern = compileJavaRegex(regex, { flags: 'g' });
    return (text, mask) => text.replace(pattern, (match) => match && mask);
  },
});

export const redaction = definePlugin({
  kind: 'enricher',
  name: 'Redaction',
  aliases: ['Redact'],
  summary: 'Masks secrets in messages, fields, the MDC and errors, for every layout and appender.',
  masks: true,
  attributes: {
    ...targets,
    mask: attr.string('What is written in place of a secret.').verbatim().default('[REDACTED]'),
    keysInText: attr
      .boolean('Also mask key=value, key: value, "key":"value" and the password of a URL within any text.')
      .default(true),
  },
  children: {
    rules: child.many(maskRule, 'Rules that mask a value in part, or by a function.'),
    patterns: child.many(valuePattern, 'Value patterns.'),
  },
  create(settings, context): Enricher {
    if (
      settings.keys.length + settings.paths.length + settings.rules.length + settings.patterns.length ===
      0
    ) {
      throw new Error('it has no rule; give it keys, paths or a <ValuePattern>');
    }
    const redactor = new Redactor(new Rules(settings));
    context.expose(STATUS_MASK_TOPIC, redactor.statusMask);
    return {
      last: true,
      read: (call, next) => redactor.read(call, next),
      enrich: (event) => redactor.enrich(event),
    };
  },
});
