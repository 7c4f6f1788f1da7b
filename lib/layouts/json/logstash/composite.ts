import type { Layout } from '../../../core/components';
import type { LogEvent } from '../../../core/event';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import type { PluginContext } from '../../../plugins/context';
import {
  type Attributes,
  type Children,
  definePlugin,
  type Plugin,
  type Values,
} from '../../../plugins/plugin';
import { compilerOf } from '../../pattern/compile';
import { compileLine } from '../engine/compile';
import { object } from '../engine/nodes';
import { decorated, decorators } from './decorators';
import { PACKAGE, separator } from './elements';
import { type Provider, providerList } from './provider';

type Format = (event: LogEvent) => string;

function affix(name: string, place: string): Plugin<Format> {
  return definePlugin({
    kind: 'element',
    name,
    summary: `Text ${place} the JSON object.`,
    text: 'pattern',
    attributes: {
      pattern: attr.template("A pattern in Logback's grammar."),
      class: attr.ignored('A pattern or a layout says what is written.'),
    },
    children: { layout: child.one('layout', 'A layout, in place of the pattern.') },
    create({ pattern = '', layout }, context): Format {
      if (!layout) return compilerOf('logback')(pattern, context, { attribute: 'pattern' });
      return (event) => {
        // The prefix or suffix is not shown the error, because a pattern layout would add the stack trace
        // that the JSON already holds.
        const record = layout.format(event.error ? event.with({ body: { error: undefined } }) : event);
        return typeof record === 'string' ? record : Buffer.from(record).toString();
      };
    },
  });
}

/** The attributes that all the encoders have. */
export const common = {
  attributes: {
    lineSeparator: separator('What follows each record.'),
    encoding: attr.charset('The character set. UTF-8 if absent.').alias('charset'),
    minBufferSize: attr.ignored('Buffers are not pooled on Node.'),
    findAndRegisterJacksonModules: attr.ignored('An object chooses its own JSON, with a toJSON method.'),
    immediateFlush: attr.ignored('Set it on the appender.'),
  },
  children: {
    decorators,
    prefix: child.one(affix('prefix', 'before'), 'Text before the JSON object.'),
    suffix: child.one(affix('suffix', 'after'), 'Text after the JSON object.'),
  },
};

/** How the encoders of one family differ. */
export interface Variant {
  /** The text that follows each record, unless the settings give another. */
  readonly ending: string;
  readonly access?: boolean;
}

/** The layout that writes a provider's members. */
export function encoderOf(
  provider: Provider,
  settings: Values<typeof common.attributes> & Values<typeof common.children>,
  { ending, access = false }: Variant,
): Layout {
  const { prefix, suffix, lineSeparator = ending, encoding: charset } = settings;
  const node = object(provider.members({ others: provider.shows === 'others', access }), true);
  const decorations = settings.decorators.flat();
  const contentType = prefix || suffix ? 'text/plain' : 'application/json';
  if (!prefix && !suffix && decorations.length === 0)
    return { format: compileLine(node, lineSeparator), charset, contentType };
  const bare = compileLine(node);
  const json: Format = decorations.length === 0 ? bare : (event) => decorated(bare(event), decorations);
  return {
    format: (event) => (prefix?.(event) ?? '') + json(event) + (suffix?.(event) ?? '') + lineSeparator,
    charset,
    contentType,
  };
}

/**
 * Declares one of the Java library's encoders, and its layout, which differs only in ending no line.
 * `stem` starts the names of both classes.
 */
export function encoderAndLayout<A extends Attributes, C extends Children>(
  stem: string,
  declared: {
    readonly summary: string;
    readonly layoutName?: string;
    readonly attributes: A;
    readonly children: C;
    create(settings: Values<A> & Values<C>, ending: string, context: PluginContext): Layout;
  },
): Plugin<Layout>[] {
  const { summary, layoutName = `${stem}Layout`, attributes, children } = declared;
  const declare = (name: string, alias: string, note: string, ending: string): Plugin<Layout> =>
    definePlugin({
      kind: 'layout',
      name,
      aliases: [`${PACKAGE}.${alias}`],
      summary: summary + note,
      attributes,
      children,
      create: (settings, context) => declared.create(settings, ending, context),
    });
  return [
    declare(`${stem}Encoder`, `encoder.${stem}Encoder`, '', '\n'),
    declare(layoutName, `layout.${stem}Layout`, ' It ends no line unless lineSeparator is set.', ''),
  ];
}

/** The composite encoders and their layouts. */
export const composites = [false, true].flatMap((access) =>
  encoderAndLayout(access ? 'AccessEventCompositeJson' : 'LoggingEventCompositeJson', {
    summary: `Formats ${access ? 'an access' : 'an'} event as a JSON object made of the providers that you list.`,
    attributes: common.attributes,
    children: {
      providers: child.one(providerList, 'What the object is made of.').required(),
      ...common.children,
    },
    create: (settings, ending) => encoderOf(settings.providers, settings, { ending, access }),
  }),
);
