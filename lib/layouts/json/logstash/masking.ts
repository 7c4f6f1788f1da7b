import { toJson } from '../../../message/json';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { compileReplacement } from '../../../java/regex/compile';
import { definePlugin, type Values } from '../../../plugins/plugin';
import { mapStrings, type Tree } from '../engine/tree';
import type { Decoration } from './decorators';
import { PACKAGE, repeated } from './elements';

interface PathMask {
  readonly absolute: boolean;
  readonly steps: readonly string[];
  /** The replacement, as JSON. */
  readonly mask: string;
}

const attributes = {
  paths: attr.list('Paths of members to mask, with commas between.'),
  values: attr.list('Regular expressions for text to mask, with commas between.'),
};

const children = {
  path: child.many(
    repeated(
      'path',
      'A name, or names with / between. * is any name, and a leading / starts at the root.',
      String,
    ),
    'Members to mask.',
  ),
  value: child.many(repeated('value', 'A regular expression.', String), 'Text to mask within any string.'),
};

interface Rules {
  readonly paths: readonly string[];
  readonly values: readonly string[];
  readonly mask: string | undefined;
}

function rulesOf(
  settings: Values<typeof attributes> & Values<typeof children>,
  mask: string | undefined,
): Rules {
  const { path, paths = [], value, values = [] } = settings;
  return { paths: [...path, ...paths], values: [...value, ...values], mask };
}

const group = definePlugin({
  kind: 'element',
  name: 'pathMask',
  aliases: ['valueMask'],
  summary: 'Paths or values with a mask of their own.',
  masks: true,
  attributes: { ...attributes, mask: attr.template('The mask. For a value, $1 is its first group.') },
  children,
  create: (settings) => rulesOf(settings, settings.mask),
});

function parsePath(path: string, mask: string): PathMask {
  const steps = path.replace(/^\//, '').split('/');
  return {
    absolute: path.startsWith('/'),
    steps: steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~')),
    mask: toJson(mask),
  };
}

/**
 * Whether a step of a path matches a name. A value that was renamed to `_name` or `_name_2`, to make way for
 * one of the layout's own, must stay masked.
 */
function isStep(step: string, name: string): boolean {
  if (step === '*' || step === name) return true;
  return name.startsWith(`_${step}`) && /^(_\d+)?$/.test(name.slice(step.length + 1));
}

function leadsTo({ absolute, steps }: PathMask, path: readonly string[]): boolean {
  const start = path.length - steps.length;
  if (absolute ? start !== 0 : start < 0) return false;
  return steps.every((step, index) => isStep(step, path[start + index] as string));
}

function masked(
  tree: Tree,
  path: readonly string[],
  masks: readonly PathMask[],
  scalar: (json: string) => Tree,
): Tree {
  if (typeof tree === 'string') return scalar(tree);
  const below = (value: Tree, step: string): Tree => {
    const longer = [...path, step];
    return masks.find((mask) => leadsTo(mask, longer))?.mask ?? masked(value, longer, masks, scalar);
  };
  if (Array.isArray(tree)) return tree.map((item, index) => below(item, `${index}`));
  return new Map(Array.from(tree, ([key, value]) => [key, below(value, JSON.parse(key) as string)]));
}

export const maskingDecorator = definePlugin({
  kind: 'element',
  name: 'MaskingJsonGeneratorDecorator',
  aliases: [`${PACKAGE}.mask.MaskingJsonGeneratorDecorator`],
  summary: 'Masks members by their path, and text by a regular expression.',
  masks: true,
  attributes: { ...attributes, defaultMask: attr.template('What takes their place.').default('****') },
  children: { ...children, groups: child.many(group, 'Paths or values with a mask of their own.') },
  create(settings): Decoration[] {
    const all = [rulesOf(settings, undefined), ...settings.groups];
    const maskOf = (rules: Rules): string => rules.mask ?? settings.defaultMask;
    const paths = all.flatMap((rules) => rules.paths.map((path) => parsePath(path, maskOf(rules))));
    const values = all.flatMap((rules) =>
      rules.values.map((source) => compileReplacement(source, maskOf(rules))),
    );
    const replace = (text: string): string => values.reduce((result, each) => each(result), text);
    const scalar = (json: string): Tree => (values.length > 0 ? mapStrings(json, replace) : json);
    return [{ change: (tree) => masked(tree, [], paths, scalar) }];
  },
});
