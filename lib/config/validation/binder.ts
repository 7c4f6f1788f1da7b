// Validation checks a tree in the native vocabulary against the declarations of the plugins. Layouts, filters
// and other components without side effects are built as they are checked. An appender becomes only a plan,
// so nothing is opened until the whole configuration has been accepted. Problems are collected and not
// thrown, so that one load reports them all and the valid parts of a file can still run.
import { types } from 'node:util';
import type { Filter } from '../../core/components';
import type { ChildSpec } from '../../plugins/children';
import type { PluginContext } from '../../plugins/context';
import type { Plugin } from '../../plugins/plugin';
import { describeFailure } from '../../status/status-logger';
import { loggerElements, STRUCTURE } from '../elements';
import { type ConfigNode, isCalled, textOf } from '../model';
import type { LoadContext } from '../load-context';
import { type AppenderPlan, unknownAppender, withCommonParts } from './appender-plan';
import { asAttribute, attributeCalled, bindAttributes, type Settings } from './attributes';
import { createContext, type Effects, noEffects } from './plugin-context';
import { describeSlot, findSlot } from './slots';
import { explainUnknown, holdsMasking, isHarmlessFilter, mayMask } from './unknown';
import type { ValueScope } from './values';

/** The result for an element that could not be built. The reason has been reported already. */
export const BROKEN = Symbol('broken');

/** The method that a log call uses, for each kind of plugin that must answer at once. */
const SYNCHRONOUS: Readonly<Record<string, string>> = {
  filter: 'decide',
  layout: 'format',
  enricher: 'enrich',
};

/** Names a component's method if it is wrongly async. Nothing would handle its rejection, so the process would end. */
function asyncMethodOf(product: unknown, { kind }: Plugin): string | undefined {
  const name = SYNCHRONOUS[kind];
  return name && types.isAsyncFunction((Object(product) as Record<string, unknown>)[name]) ? name : undefined;
}

/** Whether an element stands where an appender does and has a name, so that loggers may refer to it. */
function isAppenderLike(node: ConfigNode, parent: ConfigNode): boolean {
  return isCalled(parent, 'Appenders') && textOf(node, 'name') !== undefined;
}

/**
 * Checks elements against the declarations of their plugins, and builds everything that is not an appender.
 */
export class Binder {
  constructor(
    private readonly loadContext: LoadContext,
    readonly effects: Effects = noEffects(),
    private readonly routed: ValueScope['routed'] = undefined,
  ) {}

  /** Returns the component that an element describes, the plan if it is an appender, or BROKEN. */
  build(node: ConfigNode, declared: Plugin): unknown {
    if (declared.kind === 'appender') return this.plan(node, declared);
    const { problems } = this.loadContext;
    const { errors } = problems;
    const { settings, complete, context } = this.bind(node, declared);
    const usable = (): boolean => complete && (problems.errors === errors || STRUCTURE.has(declared));
    if (usable()) this.attempt(node, context, () => declared.check?.(settings, context));
    const product = usable() ? this.attempt(node, context, () => declared.create(settings, context)) : BROKEN;
    const waiting = asyncMethodOf(product, declared);
    if (waiting)
      context.error(`<${node.name}>: its ${waiting} method is async, but a log call cannot wait for it`);
    if (usable() && product !== BROKEN) return product;
    const hides =
      declared.masks ??
      (declared.kind === 'filter' || (STRUCTURE.has(declared) ? holdsMasking : mayMask)(node));
    if (hides && problems.errors > errors) problems.maskingErrors++;
    return BROKEN;
  }

  /** Checks an appender. */
  plan(node: ConfigNode, plugin: Plugin): AppenderPlan {
    const { problems } = this.loadContext;
    const { errors, maskingErrors } = problems;
    const firstReference = this.effects.references.length;
    const { settings, complete, context } = this.bind(node, withCommonParts(plugin));
    if (complete && problems.errors === errors)
      this.attempt(node, context, () => plugin.check?.(settings, context));
    const sound = complete && problems.errors === errors && plugin !== unknownAppender;
    const unsafe = problems.maskingErrors > maskingErrors || (!sound && plugin.masks === true);
    return {
      name: (settings.name as string | undefined) ?? '',
      plugin,
      node,
      settings: settings as AppenderPlan['settings'],
      references: this.effects.references.slice(firstReference),
      state: unsafe ? 'unsafe' : sound ? 'sound' : 'broken',
    };
  }

  private attempt(node: ConfigNode, context: PluginContext, step: () => unknown): unknown {
    try {
      return step();
    } catch (error) {
      context.error(`<${node.name}>: ${describeFailure(error)}`);
      return BROKEN;
    }
  }

  private bind(
    node: ConfigNode,
    plugin: Plugin,
  ): { settings: Settings; complete: boolean; context: PluginContext } {
    const context = createContext(this.loadContext, node, this.effects);
    const given = [...node.attributes];
    const elements: ConfigNode[] = [];
    for (const child of node.children) {
      const attribute = attributeCalled(plugin, child) && asAttribute(child);
      if (attribute) given.push(attribute);
      else elements.push(child);
    }
    if (node.text !== '' && plugin.text !== undefined)
      given.unshift({ name: plugin.text, value: node.text, at: node.at });
    else if (node.text !== '')
      context.warn(`the text "${node.text.slice(0, 40)}" in <${node.name}> is ignored`, {
        code: 'stray-text',
      });
    if (node.lack !== undefined) context.error(node.lack, { code: 'missing-element' });
    const settings: Settings = {};
    const scope = { loadContext: this.loadContext, context, routed: this.routed };
    const hasAttributes = bindAttributes(node, plugin, given, settings, scope, this.effects);
    const hasChildren = this.bindChildren(node, plugin, elements, settings, context);
    return { settings, complete: hasAttributes && hasChildren, context };
  }

  private bindChildren(
    node: ConfigNode,
    plugin: Plugin,
    elements: readonly ConfigNode[],
    settings: Settings,
    context: PluginContext,
  ): boolean {
    const { problems } = this.loadContext;
    const slots = Object.entries(plugin.children);
    const { errors } = problems;
    let complete = node.lack === undefined;
    for (const [key, { spec }] of slots) settings[key] = spec.many ? [] : undefined;
    for (const child of elements) {
      const { maskingErrors } = problems;
      const [key, spec, found] = findSlot(plugin, child, this.loadContext.registry) ?? [];
      const product =
        spec && found
          ? this.buildChild(child, spec, found)
          : this.reportUnknown(child, node, plugin, settings);
      if (product === BROKEN) {
        complete &&= STRUCTURE.has(plugin) || !found;
        if (problems.maskingErrors > maskingErrors && STRUCTURE.has(plugin))
          this.withhold(child, node, settings);
      } else if (key !== undefined && spec?.many) (settings[key] as unknown[]).push(product);
      else if (key !== undefined && settings[key] === undefined) settings[key] = product;
      else
        problems.warn(
          child.at,
          'repeated-element',
          `<${node.name}> takes one ${key}, so this <${child.name}> is ignored`,
        );
    }
    for (const [key, { spec }] of slots) {
      if (!spec.required || [settings[key] ?? []].flat().length > 0) continue;
      if (complete && problems.errors === errors)
        context.error(`<${node.name}> needs ${describeSlot(spec)}. ${spec.help}`, {
          code: 'missing-element',
        });
      complete = false;
    }
    return complete;
  }

  /** Stops the events that a broken child of a structural element may have been meant to mask. */
  private withhold(child: ConfigNode, parent: ConfigNode, settings: Settings): void {
    const { host, problems, registry } = this.loadContext;
    if (settings.filters) return void (settings.filters as Filter[]).unshift(host.barrier);
    // An unknown appender has a plan that withholds its own events. Anything else in a section concerns all events.
    if (isAppenderLike(child, parent) && !registry.find('filter', child.name)) return;
    const isLogger = loggerElements.some(({ name }) => isCalled(child, name));
    if (isLogger ? holdsMasking(child) : !isHarmlessFilter(child)) problems.withholdsAll = true;
  }

  private buildChild(child: ConfigNode, spec: ChildSpec, plugin: Plugin): unknown {
    if (!spec.template) return this.build(child, plugin);
    const trial = new Binder(
      this.loadContext,
      { ...noEffects(), references: this.effects.references },
      'unknown',
    );
    trial.plan(child, plugin);
    return this.loadContext.host.template(child, plugin);
  }

  private reportUnknown(
    child: ConfigNode,
    parent: ConfigNode,
    plugin: Plugin,
    settings: Settings,
  ): typeof BROKEN {
    const { loadContext } = this;
    if (plugin.name === unknownAppender.name) {
      if (mayMask(child)) loadContext.problems.maskingErrors++;
      return BROKEN;
    }
    const { code, message, ...found } = explainUnknown(child, parent.name, plugin, loadContext.registry);
    const masking = found.masking || (!isAppenderLike(child, parent) && holdsMasking(child));
    // An element that holds only text is most likely an attribute written as an element.
    const attributeLike =
      code === 'unknown-element' && !masking && !plugin.masks && child.text !== '' && asAttribute(child);
    if (attributeLike)
      loadContext.problems.warn(
        child.at,
        'unknown-attribute',
        message.replace(/; if it is your own.*/, '; it is ignored'),
      );
    else createContext(loadContext, child, this.effects).error(message, { code, masking });
    if (!attributeLike && isAppenderLike(child, parent)) {
      const plan = this.plan(child, unknownAppender);
      if (masking) plan.state = 'unsafe';
      (settings.appenders as unknown[]).push(plan);
    }
    return BROKEN;
  }
}
