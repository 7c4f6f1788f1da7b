import type { LogEvent } from '../../../core/event';
import { Lazy } from '../../../message/lazy';
import { isPlainObject } from '../../../message/simplify';
import type { PluginContext } from '../../../plugins/context';
import type { Plugin } from '../../../plugins/plugin';
import { didYouMean } from '../../../plugins/suggest';
import { describeFailure } from '../../../status/status-logger';
import { type Member, type Node, object } from '../engine/nodes';
import { Options } from './options';
import type { BuiltInResolver, Resolved, TemplateSettings } from './resolver';

const MAX_DEPTH = 50;

/** Whether a template is one that Log4j leaves out of an object. */
function isBlank(template: unknown): boolean {
  return template === null || (typeof template === 'object' && Object.keys(template).length === 0);
}

/** An item of an array cannot be left out, so an object without members stays an object. */
function withBraces(item: Node): Node {
  return typeof item === 'object' && item.kind === 'object' ? { ...item, keepEmpty: true } : item;
}

/** The attributes that a user's resolver declares, read from its options. */
function readAttributes(plugin: Plugin, options: Options, context: PluginContext): Record<string, unknown> {
  const values = Object.entries(plugin.attributes).map(([name, { spec }]) => {
    const given = options.any(name) ?? undefined;
    if (given === undefined && spec.required) throw new Error(`"${name}" is needed. ${spec.help}`);
    return [name, given === undefined ? spec.fallback : spec.parse(String(given), context)] as const;
  });
  return Object.fromEntries(values);
}

/** Translates a template in the form of Log4j's JsonTemplateLayout. Problems are reported to the context. */
class TemplateCompiler {
  constructor(
    private readonly settings: TemplateSettings,
    private readonly context: PluginContext,
    private readonly attribute: string,
  ) {}

  value(template: unknown, path: readonly string[], inFrame: boolean): Node {
    const resolved = this.resolve(template, path, inFrame);
    if (!Array.isArray(resolved)) return resolved;
    return this.fail(path, '"flatten" needs an object around the resolver to put its members in');
  }

  private resolve(template: unknown, path: readonly string[], inFrame: boolean): Resolved {
    if (path.length > MAX_DEPTH) throw new Error(`the template is nested more than ${MAX_DEPTH} deep`);
    const { encoder, keepsEmpty } = this.settings;
    if (typeof template === 'string') return encoder.lookups(template, this.context);
    if (Array.isArray(template))
      return {
        kind: 'array',
        items: template.map((item, at) => withBraces(this.value(item, [...path, `${at}`], inFrame))),
      };
    if (!isPlainObject(template)) return encoder.constant(template);
    if (Object.hasOwn(template, '$resolver')) return this.resolver(template, path, inFrame);
    const members = Object.entries(template).flatMap(([name, value]): Member[] => {
      if (!keepsEmpty && isBlank(value)) return [];
      const resolved = this.resolve(value, [...path, name], inFrame);
      if (Array.isArray(resolved)) return resolved;
      return [[name, keepsEmpty ? { kind: 'nullable', value: resolved } : resolved]];
    });
    return object(members, keepsEmpty || path.length === 0 || isBlank(template));
  }

  private resolver(template: Record<string, unknown>, path: readonly string[], inFrame: boolean): Resolved {
    const { context, settings, attribute } = this;
    const { $resolver, ...values } = template;
    const name = typeof $resolver === 'string' ? $resolver : settings.encoder.constant($resolver);
    const plugin = context.findPlugin('resolver', name);
    if (!plugin) {
      const names = context.plugins('resolver').map((each) => each.name);
      const hint = didYouMean(name, names, "; register a plugin of kind 'resolver' under that name");
      return this.fail(path, `unknown resolver "${name}"${hint}`, 'unknown-resolver');
    }
    const options = new Options(values);
    try {
      if (!('build' in plugin)) return this.usersOwn(plugin, options);
      const compile = (nested: unknown, frame = inFrame): Node => this.value(nested, [...path, name], frame);
      const resolved = (plugin as BuiltInResolver).build(options, { ...settings, context, inFrame, compile });
      for (const complaint of options.unknown())
        context.warn(`${placeOf(path)}: ${complaint}`, { attribute, code: 'unknown-attribute' });
      return resolved;
    } catch (error) {
      return this.fail(path, `the ${name} resolver: ${describeFailure(error)}`);
    }
  }

  private usersOwn(plugin: Plugin, options: Options): Node {
    const { context } = this;
    const settings = { options: options.values, ...readAttributes(plugin, options, context) };
    plugin.check?.(settings, context);
    const resolve = plugin.create(settings, context);
    if (typeof resolve !== 'function') throw new Error('its create must return a function of the event');
    // A resolver that throws leaves a placeholder, as a lazy value does, and the rest of the line survives.
    return this.settings.encoder.data((event) =>
      new Lazy(() => (resolve as (event: LogEvent) => unknown)(event)).compute(),
    );
  }

  private fail(path: readonly string[], message: string, code = 'invalid-template'): undefined {
    // An unknown resolver is some project's own, and may have been masking.
    const masking = code === 'unknown-resolver';
    this.context.error(`${placeOf(path)}: ${message}`, { attribute: this.attribute, code, masking });
    return undefined;
  }
}

function placeOf(path: readonly string[]): string {
  return path.length === 0 ? 'in the template' : `in the template at "${path.join('/')}"`;
}

/** Translates a parsed template. Problems are reported to the context, at `attribute`. */
export function compileTemplate(
  template: unknown,
  settings: TemplateSettings,
  context: PluginContext,
  attribute: string,
): Node {
  return new TemplateCompiler(settings, context, attribute).value(template, [], false);
}
