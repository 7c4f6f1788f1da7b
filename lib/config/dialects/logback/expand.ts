import { describeFailure } from '../../../status/status-logger';
import { type ConfigNode, isCalled, type Position, textOf } from '../../model';
import { matchesProfiles } from '../../profiles';
import { mayMask } from '../../validation/unknown';
import { XML_LIMITS } from '../../xml/limits';
import { attributeOf, Properties } from './bean';
import { ComponentReads } from './component-reads';
import { conditionHolds, expressionHolds, settled } from './conditions';
import { DEFINITIONS } from './definitions';
import { readInclude } from './files';
import { ALWAYS, both, type Guard } from './nodes';
import { loadPlugins } from './pass-through';
import { SiftKey } from './sift-key';
import { discriminatorOf } from './sifting';
import type { Bean, Translation } from './translation';
import { literal, trimmed } from './value';

/** The surroundings of an element. */
interface Place {
  /** The enclosing component, not counting includes and conditions. It is undefined at the top level. */
  readonly parent: ConfigNode | undefined;
  /** The files that include one another down to this element, the outermost first. */
  readonly trail: readonly string[];
  /** The `<springProfile>` elements between the parent and this element. */
  readonly guard: Guard;
  /** The `<springProfile>` elements that enclose the parent. */
  readonly outer: Guard;
  readonly section?: Bean['section'];
}

/**
 * Matches the prefix that shading adds to a package, as in
 * `com.acme.shaded.ch.qos.logback.core.FileAppender`.
 */
const SHADED = /^.+\.(?=ch\.qos\.logback\.|net\.logstash\.logback\.)/;

/** Expands an imported class name, and removes any prefix that shading added. */
export function fullClassName(name: string, { imports }: Translation): string {
  return (imports.get(name) ?? name).replace(SHADED, '');
}

/**
 * Replaces each doubled backslash with one, as Logback 1.2 does in a definition. Single backslashes stay, and
 * so does a UNC path such as `\\host\logs`.
 */
function unescaped(value: string): string {
  return /^\\\\[\w.-]+\\(?!\\)/.test(value) ? value : value.replaceAll('\\\\', '\\');
}

/** Whether a `<springProfile>` at this place can be kept as a native arbiter. */
function canGuard({ children }: ConfigNode, { parent }: Place): boolean {
  if (!parent || isCalled(parent, 'root', 'logger')) return true;
  return (
    isCalled(parent, 'appender') &&
    children.every((child) => isCalled(child, 'filter', 'encoder', 'layout', 'appender-ref'))
  );
}

/**
 * Whether leaving an element out could reveal secrets. Leaving out a whole appender cannot, as it then writes
 * nothing.
 */
function hidesSomething(node: ConfigNode): boolean {
  if (isCalled(node, 'appender')) return false;
  return (
    isCalled(node, 'conversionRule', 'evaluator', 'pattern') ||
    mayMask({ ...node, children: [] }) ||
    node.children.some(hidesSomething)
  );
}

/**
 * Works through a file in order, as Logback does: it defines and replaces variables, includes files and
 * decides conditions.
 */
class Expansion {
  private count = 0;
  /** Logback 1.5 reads appenders and loggers after everything else. Until then they wait here. */
  private postponed: [ConfigNode, Place][] | undefined;
  private readonly reads = new ComponentReads();

  constructor(private readonly translation: Translation) {}

  /** Expands the root of a file. */
  file(root: ConfigNode): Bean {
    const { translation } = this;
    const place: Place = { parent: undefined, trail: [root.at.file], guard: ALWAYS, outer: ALWAYS };
    const own = this.bean({ ...root, children: [] }, place);
    const postponed: [ConfigNode, Place][] = [];
    if (translation.isCurrent) this.postponed = postponed;
    const first = this.all(root.children, place);
    const last = postponed.flatMap(([node, where]) =>
      this.reporting(node, where, () => this.one(node, where)),
    );
    for (const { name, at } of this.reads.outdated((each) => translation.scope.get(each)))
      translation.versionsDiffer(
        at,
        `\${${name}} is defined further down, and Logback 1.5 uses that definition here while 1.2 does not`,
      );
    return { ...own, children: [...first, ...last] };
  }

  private all(nodes: readonly ConfigNode[], place: Place): Bean[] {
    return nodes.flatMap((node, index) => {
      if (++this.count > XML_LIMITS.elements) return this.refuse(node);
      return this.reporting(node, place, () => {
        if (isCalled(node, 'condition') && isCalled(nodes[index + 1] ?? node, 'if')) return [];
        if (isCalled(node, 'if')) return this.branch(node, nodes[index - 1], place);
        const isComponent = !place.parent && isCalled(node, 'appender', 'logger', 'root');
        return isComponent ? this.component(node, place) : this.one(node, place);
      });
    });
  }

  /** Runs the step that expands an element. If it throws, that is reported and the element is left out. */
  private reporting(node: ConfigNode, { parent }: Place, step: () => Bean[]): Bean[] {
    try {
      return step();
    } catch (error) {
      const hides =
        hidesSomething(node) || (parent !== undefined && hidesSomething({ ...parent, children: [] }));
      this.translation.loadContext.problems.error(node.at, 'invalid-element', describeFailure(error), hides);
      return [];
    }
  }

  /** Expands an appender or a logger, or postpones that. */
  private component(node: ConfigNode, place: Place): Bean[] {
    const { scope, reportsDifferences } = this.translation;
    if (this.postponed) {
      this.postponed.push([node, place]);
      return [];
    }
    if (reportsDifferences) scope.reads = this.reads;
    try {
      return this.one(node, place);
    } finally {
      scope.reads = undefined;
    }
  }

  /** Logback 1.2 reads a doubled backslash in a definition as one, and later versions leave it. */
  private definitionText(text: string, at: Position): string {
    const { translation } = this;
    if (translation.isCurrent || unescaped(text) === text) return text;
    translation.versionsDiffer(at, 'a doubled backslash here is one in Logback 1.2 and stays two in 1.5');
    return unescaped(text);
  }

  private bean(node: ConfigNode, place: Place): Bean {
    const { translation } = this;
    const { scope } = translation;
    const defined = DEFINITIONS.has(node.name.toLowerCase()) ? textOf(node, 'name') : undefined;
    this.reads.at = node.at;
    const attributes = node.attributes.map(({ name, value, at }) => {
      const text = defined === undefined ? String(value) : this.definitionText(String(value), at);
      return { name, at, value: scope.substitute(text.trim(), defined) };
    });
    const given = attributes.find((each) => isCalled(each, 'class'));
    const className = translation.fixedText(given);
    return {
      name: node.name,
      at: node.at,
      className: className ? fullClassName(className, translation) : undefined,
      attributes: attributes.filter((each) => each !== given),
      value: trimmed(scope.substitute(node.text)),
      children: this.children(node, {
        ...place,
        parent: node,
        guard: ALWAYS,
        outer: both(place.outer, place.guard),
      }),
      guard: place.guard,
      section: place.section,
    };
  }

  /** Reports, once, that the file with its includes has more elements than one file may have. */
  private refuse({ at }: ConfigNode): Bean[] {
    const message = `with its includes, the file is over the limit of ${XML_LIMITS.elements} elements`;
    if (this.count === XML_LIMITS.elements + 1)
      this.translation.loadContext.problems.error(at, 'limit', message, true);
    return [];
  }

  /**
   * Expands an element's children. A `<sift>` comes last, as its contents see the discriminator's key as a
   * variable even if the discriminator is written below it.
   */
  private children(node: ConfigNode, place: Place): Bean[] {
    const sifts = node.children.filter((child) => isCalled(child, 'sift'));
    const others = this.all(
      node.children.filter((child) => !isCalled(child, 'sift')),
      place,
    );
    if (sifts.length === 0) return others;
    const { key, value = literal('') } = discriminatorOf(others, this.translation);
    const specialValues = new Set<string>();
    const pass = (only?: string): Bean | undefined =>
      this.translation.scope
        .forRoute(new SiftKey(key, value, specialValues, only), () => this.all(sifts, place))
        .at(-1);
    const sift = pass();
    const variants = new Map([...specialValues].map((only) => [only, pass(only)?.children ?? []]));
    return sift ? [...others, { ...sift, variants }] : others;
  }

  private one(node: ConfigNode, place: Place): Bean[] {
    const { translation } = this;
    if (isCalled(node, 'springProfile')) return this.profile(node, place);
    const bean = this.bean(node, place);
    // Inside a component, <timestamp> and <property> may be properties of that component. Only an element
    // with attributes is a definition.
    const isDirective = !place.parent || node.attributes.some((each) => !isCalled(each, 'class'));
    const define = isDirective ? DEFINITIONS.get(node.name.toLowerCase()) : undefined;
    if (define) {
      // A variable's value may depend on the key of a <sift>, but its name, file or class is fixed at load.
      for (const item of [...bean.attributes, ...bean.children])
        if (!isCalled(item, 'value', 'defaultValue')) translation.warnIfKeyed(item);
      const properties = new Properties(bean, translation);
      define(properties, translation, both(place.outer, place.guard));
      properties.rest();
    } else if (isDirective && isCalled(node, 'include')) return this.include(bean, place);
    else if (isDirective && isCalled(node, 'param')) {
      const [name, value] = [attributeOf(bean, 'name'), attributeOf(bean, 'value')];
      return [name && value ? { ...bean, name: name.value.text, value: value.value, attributes: [] } : bean];
    } else if (place.parent) return [bean];
    else if (isCalled(node, 'import') && bean.className)
      translation.imports.set(bean.className.replace(/^.*\./, ''), bean.className);
    else if (isCalled(node, 'contextName')) translation.scope.contextName = translation.fixedText(bean);
    else {
      // The modules are loaded now, because later elements may name the classes that they replace.
      if (isCalled(node, 'Plugins') && place.guard.holds) loadPlugins(bean, translation);
      return [bean];
    }
    return [];
  }

  private include(bean: Bean, place: Place): Bean[] {
    const [root, path = ''] = readInclude(bean, place.trail, this.translation) ?? [];
    if (!root) return [];
    return this.all(isCalled(root, 'included', 'configuration') ? root.children : [root], {
      ...place,
      trail: [...place.trail, path],
      section: bean.at,
    });
  }

  private profile(node: ConfigNode, place: Place): Bean[] {
    const { translation } = this;
    const { value = literal('') } = attributeOf(this.bean({ ...node, children: [] }, place), 'name') ?? {};
    translation.warnIfKeyed({ name: node.name, value, at: node.at });
    const holds = matchesProfiles(value.text, translation.loadContext.profiles);
    if (translation.portable && canGuard(node, place))
      return this.all(node.children, {
        ...place,
        guard: both(place.guard, { expressions: [value.text], holds }),
        section: node.at,
      });
    translation.warnOfFrozen(
      node.at,
      `the profile "${value.text}" is taken to be ${holds ? 'active' : 'inactive'}`,
    );
    if (!holds) translation.loadContext.skipped.push(node);
    return holds ? this.all(node.children, { ...place, section: node.at }) : [];
  }

  /** An `<if>` has its condition as an attribute, or as the element before it. */
  private branch(node: ConfigNode, before: ConfigNode | undefined, place: Place): Bean[] {
    const { translation } = this;
    const expression = attributeOf(this.bean({ ...node, children: [] }, place), 'condition');
    const condition = [...node.children, before ?? node].find((each) => isCalled(each, 'condition'));
    if (!expression && !condition)
      throw new Error('<if> needs the attribute "condition", or a <condition> before it');
    const holds = expression
      ? expressionHolds(expression, translation)
      : conditionHolds(this.bean(condition as ConfigNode, place), translation);
    if (holds === undefined)
      throw new Error('neither branch of this <if> counts, as its condition cannot be decided');
    const isByKeyAlone =
      translation.scope.inRoute && expression && !settled(expression, translation).includes('"');
    if (!isByKeyAlone) translation.warnOfFrozen(node.at, `this condition is taken to be ${holds}`);
    for (const stray of node.children.filter((child) => !isCalled(child, 'then', 'else', 'condition')))
      translation.loadContext.problems.error(
        stray.at,
        'misplaced-element',
        `<${stray.name}> cannot stand in <if>; move it into <then> or <else>`,
        hidesSomething(stray),
      );
    if (node.children.some((child) => isCalled(child, holds ? 'else' : 'then')))
      translation.loadContext.skipped.push(node);
    const chosen = node.children.filter((child) => isCalled(child, holds ? 'then' : 'else'));
    return this.all(
      chosen.flatMap((child) => child.children),
      { ...place, section: node.at },
    );
  }
}

/** Resolves a file's variables, includes and conditions. Only components and loggers remain in the result. */
export function expand(root: ConfigNode, translation: Translation): Bean {
  return new Expansion(translation).file(root);
}
