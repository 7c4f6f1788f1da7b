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

/** Where an element stands. */
interface Place {
  /** The element that it belongs to, whatever includes and conditions lie between. Undefined at the top. */
  readonly parent: ConfigNode | undefined;
  /** The chain of files that led here. */
  readonly trail: readonly string[];
  /** The profiles between the parent and here. */
  readonly guard: Guard;
  /** The profiles around the parent. */
  readonly outer: Guard;
  readonly section?: Bean['section'];
}

/** The packages that shading moves, as in `com.acme.shaded.ch.qos.logback.core.FileAppender`. */
const SHADED = /^.+\.(?=ch\.qos\.logback\.|net\.logstash\.logback\.)/;

/** A class name in full. */
export function fullClassName(name: string, { imports }: Translation): string {
  return (imports.get(name) ?? name).replace(SHADED, '');
}

/** Logback reads a doubled backslash in a variable as one. Others stay, or paths like `\\host\logs` would lose them. */
function unescaped(value: string): string {
  return /^\\\\[\w.-]+\\(?!\\)/.test(value) ? value : value.replaceAll('\\\\', '\\');
}

/** Whether a native arbiter can stand where a `<springProfile>` does. */
function canGuard({ children }: ConfigNode, { parent }: Place): boolean {
  if (!parent || isCalled(parent, 'root', 'logger')) return true;
  return (
    isCalled(parent, 'appender') &&
    children.every((child) => isCalled(child, 'filter', 'encoder', 'layout', 'appender-ref'))
  );
}

/** Whether leaving an element out may show secrets. An appender that is left out whole shows nothing. */
function hidesSomething(node: ConfigNode): boolean {
  if (isCalled(node, 'appender')) return false;
  return (
    isCalled(node, 'conversionRule', 'evaluator', 'pattern') ||
    mayMask({ ...node, children: [] }) ||
    node.children.some(hidesSomething)
  );
}

/** Works through a file in order, as Logback does: it defines and replaces variables, includes files and decides conditions. */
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
    const className = translation.decided(given);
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

  /** Includes can bring in more than any one file may hold. */
  private refuse({ at }: ConfigNode): Bean[] {
    const message = `with its includes, the file is over the limit of ${XML_LIMITS.elements} elements`;
    if (this.count === XML_LIMITS.elements + 1)
      this.translation.loadContext.problems.error(at, 'limit', message, true);
    return [];
  }

  /** What stands in a `<sift>` sees the discriminator's key as a variable, wherever the discriminator stands. */
  private children(node: ConfigNode, place: Place): Bean[] {
    const sifts = node.children.filter((child) => isCalled(child, 'sift'));
    const others = this.all(
      node.children.filter((child) => !isCalled(child, 'sift')),
      place,
    );
    if (sifts.length === 0) return others;
    const { key, value = literal('') } = discriminatorOf(others, this.translation);
    const singled = new Set<string>();
    const pass = (only?: string): Bean | undefined =>
      this.translation.scope
        .forRoute(new SiftKey(key, value, singled, only), () => this.all(sifts, place))
        .at(-1);
    const sift = pass();
    const variants = new Map([...singled].map((only) => [only, pass(only)?.children ?? []]));
    return sift ? [...others, { ...sift, variants }] : others;
  }

  private one(node: ConfigNode, place: Place): Bean[] {
    const { translation } = this;
    if (isCalled(node, 'springProfile')) return this.profile(node, place);
    const bean = this.bean(node, place);
    // Within a component, <timestamp> and <property> may be its own properties; a definition has attributes.
    const isDirective = !place.parent || node.attributes.some((each) => !isCalled(each, 'class'));
    const define = isDirective ? DEFINITIONS.get(node.name.toLowerCase()) : undefined;
    if (define) {
      // A value can stay open for each event, but what names or computes one cannot.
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
    else if (isCalled(node, 'contextName')) translation.scope.contextName = translation.decided(bean);
    else {
      // What follows may name the classes that these modules replace.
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
    translation.froze(node.at, `the profile "${value.text}" is taken to be ${holds ? 'active' : 'inactive'}`);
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
    if (!isByKeyAlone) translation.froze(node.at, `this condition is taken to be ${holds}`);
    for (const stray of node.children.filter((child) => !isCalled(child, 'then', 'else', 'condition')))
      translation.loadContext.problems.error(
        stray.at,
        'misplaced-element',
        `<${stray.name}> cannot stand in <if>; move it into <then> or <else>`,
        hidesSomething(stray),
      );
    const chosen = node.children.filter((child) => isCalled(child, holds ? 'then' : 'else'));
    return this.all(
      chosen.flatMap((child) => child.children),
      { ...place, section: node.at },
    );
  }
}

/** A file's root, with nothing left in it but components and loggers. */
export function expand(root: ConfigNode, translation: Translation): Bean {
  return new Expansion(translation).file(root);
}
