import type { Enricher } from '../core/components';
import { attr } from '../plugins/attributes';
import { child } from '../plugins/children';
import { compileJavaRegex, compileReplacement } from '../java/regex/compile';
import { definePlugin } from '../plugins/plugin';
import { checkKey } from './names';
import { parsePath } from './paths';
import { Redactor } from './redactor';
import { Rules, type RuleSettings } from './rules';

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
    mask: attr.string('What is written in place of a secret.').verbatim().default('[REDACTED]'),
    keysInText: attr
      .boolean('Also mask key=value, key: value, "key":"value" and the password of a URL within any text.')
      .default(true),
  },
  children: { patterns: child.many(valuePattern, 'Value patterns.') },
  create(settings): Enricher {
    if (settings.keys.length + settings.paths.length + settings.patterns.length === 0) {
      throw new Error('it has no rule; give it keys, paths or a <ValuePattern>');
    }
    const redactor = new Redactor(new Rules(settings));
    return {
      last: true,
      read: (call, next) => redactor.read(call, next),
      enrich: (event) => redactor.enrich(event),
    };
  },
});
