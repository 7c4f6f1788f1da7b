import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { definePlugin, type Plugin } from '../../../plugins/plugin';
import { compactText, mapScalars, parseTree, prettyText, type Tree } from '../engine/tree';
import { PACKAGE } from './elements';
import { maskingDecorator } from './masking';

/** One change that a decorator makes to a record. */
export interface Decoration {
  readonly change?: (tree: Tree) => Tree;
  /** Rewrites the JSON of a name or a scalar. It runs after the `change` of every decoration. */
  readonly spell?: (json: string) => string;
  readonly print?: (tree: Tree) => string;
}

const named = (...names: string[]): string[] => names.map((name) => `${PACKAGE}.decorate.${name}`);

const pretty = definePlugin({
  kind: 'element',
  name: 'PrettyPrintingJsonGeneratorDecorator',
  aliases: named('PrettyPrintingJsonGeneratorDecorator', 'PrettyPrintingDecorator'),
  summary: 'Indents the JSON.',
  attributes: { indentArraysWithNewLine: attr.boolean('Gives each item of an array a line.').default(false) },
  create: ({ indentArraysWithNewLine }): Decoration[] => [
    { print: (tree) => prettyText(tree, indentArraysWithNewLine) },
  ],
});

const ASCII_ONLY: Decoration = {
  spell: (json) =>
    json.replace(
      /[^\0-\x7f]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
    ),
};

const escapeNonAscii = definePlugin({
  kind: 'element',
  name: 'EscapeNonAsciiJsonFactoryDecorator',
  aliases: named('EscapeNonAsciiJsonFactoryDecorator'),
  summary: 'Writes each character outside ASCII as an escape.',
  create: () => [ASCII_ONLY],
});

const FEATURES: Readonly<Record<string, Decoration>> = {
  ESCAPE_NON_ASCII: ASCII_ONLY,
  WRITE_NUMBERS_AS_STRINGS: { spell: (json) => (/^[-\d]/.test(json) ? `"${json}"` : json) },
};

const features = definePlugin({
  kind: 'element',
  name: 'FeatureJsonGeneratorDecorator',
  aliases: named(
    'FeatureJsonGeneratorDecorator',
    'FeatureJsonFactoryDecorator',
    'json.JsonWriteFeatureDecorator',
  ),
  summary: "Switches on some of Jackson's features.",
  attributes: {
    enable: attr.list(`Features to switch on: ${Object.keys(FEATURES).join(', ')}.`),
    disable: attr.ignored('What is on by default keeps the JSON valid, and stays on.'),
  },
  create({ enable = [] }, context) {
    for (const name of enable)
      if (!Object.hasOwn(FEATURES, name)) context.note(`the feature ${name} has no meaning on Node`);
    return enable.filter((name) => Object.hasOwn(FEATURES, name)).map((name) => FEATURES[name] as Decoration);
  },
});

const escape = definePlugin({
  kind: 'element',
  name: 'escape',
  summary: 'A character, and what to write in its place.',
  attributes: {
    targetCharacterCode: attr.integer("The character's code.", { min: 0, max: 0xffff }),
    targetCharacter: attr.string('The character itself.').alias('target').verbatim(),
    escapeSequence: attr.string('What to write, as it stands in a JSON string.').verbatim().default(''),
  },
  create({ targetCharacterCode: code, targetCharacter, escapeSequence }) {
    const target = code === undefined ? targetCharacter : String.fromCharCode(code);
    if (target?.length !== 1)
      throw new Error('give one character, as targetCharacter or targetCharacterCode');
    if (!/^(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*$/.test(escapeSequence))
      throw new Error(`"${escapeSequence}" cannot stand in a JSON string`);
    return [target, escapeSequence] as const;
  },
});

const characterEscapes = definePlugin({
  kind: 'element',
  name: 'CharacterEscapesJsonFactoryDecorator',
  aliases: named('CharacterEscapesJsonFactoryDecorator'),
  summary: 'Writes chosen characters differently.',
  attributes: { includeStandardAsciiEscapesForJSON: attr.ignored('They keep the JSON valid, and stay on.') },
  children: { escapes: child.many(escape, 'The characters.') },
  create({ escapes }): Decoration[] {
    const sequences = new Map(escapes);
    const respell = (unit: string): string =>
      sequences.get(unit.length === 1 ? unit : (JSON.parse(`"${unit}"`) as string)) ?? unit;
    const spell = (json: string): string =>
      json.startsWith('"') ? `"${json.slice(1, -1).replace(/\\u.{4}|\\.|[^]/g, respell)}"` : json;
    return [{ spell }];
  },
});

const composite: Plugin<Decoration[]> = definePlugin({
  kind: 'element',
  name: 'CompositeJsonGeneratorDecorator',
  aliases: named(
    'CompositeJsonGeneratorDecorator',
    'CompositeJsonFactoryDecorator',
    'NullJsonGeneratorDecorator',
    'NullJsonFactoryDecorator',
  ),
  summary: 'Several decorators.',
  children: { decorators: child.many(all, 'The decorators.') },
  create: ({ decorators }) => decorators.flat(),
});

function all(): Plugin<Decoration[]>[] {
  return [maskingDecorator, pretty, escapeNonAscii, characterEscapes, features, composite];
}

/** The slot for an encoder's decorators. */
export const decorators = child.many(all, 'Mask, escape or indent the JSON.');

/** Applies the decorations to a record's JSON. */
export function decorated(json: string, decorations: readonly Decoration[]): string {
  let tree = parseTree(json);
  for (const { change } of decorations) if (change) tree = change(tree);
  for (const { spell } of decorations) if (spell) tree = mapScalars(tree, spell, true);
  return (decorations.findLast(({ print }) => print)?.print ?? compactText)(tree);
}
