import { Level } from '../../../core/level';
import { describeFailure } from '../../../status/status-logger';
import type { LoadContext } from '../../load-context';
import { type ConfigNode, element, isCalled, type Position, textOf } from '../../model';
import { splitLevelAndRefs } from '../level-and-refs';
import { translateAppender } from './appenders';
import { Component, Log4j1Variables } from './component';

/** The elements that name Java classes which take part in making loggers and messages. */
const JVM_ONLY = ['renderer', 'throwableRenderer', 'categoryFactory', 'loggerFactory', 'plugin'];

/** Translates one Log4j 1 file. As in Log4j 1, only the appenders that a logger leads to are built. */
class Log4j1Translation {
  private readonly variables: Log4j1Variables;
  private readonly declared = new Map<string, ConfigNode>();
  /** The names of the appenders that are referred to. It grows while appenders are translated. */
  private readonly needed = new Set<string>();

  constructor(
    private readonly root: ConfigNode,
    private readonly loadContext: LoadContext,
    private readonly portable: boolean,
  ) {
    this.variables = new Log4j1Variables(root, loadContext);
    for (const node of root.children)
      if (isCalled(node, 'appender')) this.declared.set(textOf(node, 'name')?.trim() ?? '', node);
  }

  configuration(): ConfigNode {
    const { root, variables } = this;
    const { at } = root;
    const loggers = root.children.flatMap((node) => this.attempt(node, () => this.topLevel(node)));
    const appenders: ConfigNode[] = [];
    for (const name of this.needed) appenders.push(...this.appender(name));
    for (const [name, node] of this.declared)
      if (!this.needed.has(name)) this.leaveOut(node.at, `no logger uses the appender "${name}"`);
    const [threshold] = this.attempt(root, () => [this.level(textOf(root, 'threshold'), at, 'ALL')]);
    const filters = /^(all)?$/i.test(threshold ?? '')
      ? []
      : [element('ThresholdFilter', at, { level: threshold })];
    const debug = (textOf(root, 'debug') ?? textOf(root, 'configDebug'))?.trim().toLowerCase() === 'true';
    const properties = variables.properties();
    const settings = {
      status: debug ? 'debug' : undefined,
      monitorInterval: this.monitorInterval(),
    };
    return element('Configuration', at, settings, [
      ...(properties.length > 0 ? [element('Properties', at, {}, properties)] : []),
      ...filters,
      element('Appenders', at, {}, appenders),
      element('Loggers', at, {}, loggers),
    ]);
  }

  /** A Log4j 1 file cannot ask to be watched, so the bridge takes the interval from a system property. */
  private monitorInterval(): string | undefined {
    return this.loadContext.system('log4j1.monitorInterval');
  }

  private leaveOut(at: Position, reason: string): void {
    const { problems } = this.loadContext;
    if (this.portable) problems.warn(at, 'unused-appender', `${reason}, so it is left out`);
    else problems.note(at, `${reason}, so it is not started.`);
  }

  private attempt<T>(node: ConfigNode, step: () => T[]): T[] {
    try {
      return step();
    } catch (error) {
      this.loadContext.problems.error(node.at, 'invalid-element', describeFailure(error));
      return [];
    }
  }

  private topLevel(node: ConfigNode): ConfigNode[] {
    const { problems } = this.loadContext;
    if (isCalled(node, 'logger', 'category', 'root')) return [this.logger(node)];
    if (isCalled(node, ...JVM_ONLY))
      problems.note(node.at, `<${node.name}> has no effect. It names a Java class.`);
    else if (!isCalled(node, 'appender', 'variable'))
      problems.warn(
        node.at,
        'misplaced-element',
        `<${node.name}> is not a part of Log4j 1, so it is ignored`,
      );
    return [];
  }

  private appender(name: string): ConfigNode[] {
    const node = this.declared.get(name) as ConfigNode;
    return this.attempt(node, () => {
      const component = new Component(node, this.variables, this.loadContext);
      const referenceTo = (reference: ConfigNode): ConfigNode[] => this.reference(reference);
      return [translateAppender(component, { name: 'name', value: name, at: node.at }, referenceTo)];
    });
  }

  private reference(node: ConfigNode): ConfigNode[] {
    return this.referenceTo(this.variables.translate(textOf(node, 'ref') ?? '', node.at), node.at);
  }

  private referenceTo(translated: string, at: Position): ConfigNode[] {
    const ref = this.variables.evaluate(translated);
    if (this.declared.has(ref)) {
      this.needed.add(ref);
      return [element('AppenderRef', at, { ref })];
    }
    const message = `there is no appender "${ref}", so this reference is ignored, as in Log4j 1`;
    if (ref !== '') this.loadContext.problems.warn(at, 'unknown-appender', message);
    return [];
  }

  /**
   * A level, or undefined for one that is inherited. Log4j 1 takes a name that it does not know for `usual`.
   */
  private level(text: string | undefined, at: Position, usual: string): string | undefined {
    // A class of levels may follow the name, after a #.
    const translated = this.variables.translate(text ?? '', at).replace(/#[\w.$]+\s*$/, '');
    const name = this.variables.evaluate(translated);
    if (/^(|null|inherited)$/i.test(name)) return undefined;
    if (Level.get(name)) return translated.trim();
    const message = `"${name}" is not a level, so ${usual} is used, as in Log4j 1`;
    this.loadContext.problems.warn(at, 'invalid-value', message);
    return usual;
  }

  private logger(node: ConfigNode): ConfigNode {
    const { variables, loadContext } = this;
    const { at } = node;
    const both = variables.translate(textOf(node, 'levelAndRefs') ?? '', at);
    const [first, ...names] = splitLevelAndRefs(both, loadContext.variables);
    if (this.portable && both.includes('${') && ![first, ...names].join().includes('${'))
      loadContext.problems.warn(
        at,
        'frozen',
        `the level and appenders are taken to be "${variables.evaluate(both)}"`,
      );
    const setting = node.children.findLast((child) => isCalled(child, 'level', 'priority'));
    const given = setting ? (textOf(setting, 'value') ?? setting.text) : first || textOf(node, 'level');
    const level = this.level(given, setting?.at ?? at, 'DEBUG');
    const references = [
      ...names.flatMap((name) => this.referenceTo(name, at)),
      ...node.children
        .filter((child) => isCalled(child, 'appender-ref'))
        .flatMap((child) => this.reference(child)),
    ];
    const distinct = [...new Map(references.map((each) => [textOf(each, 'ref'), each])).values()];
    const text = (name: string): string | undefined =>
      variables.translate(textOf(node, name) ?? '', at).trim() || undefined;
    const logger = isCalled(node, 'root')
      ? element('Root', at, {}, distinct)
      : element('Logger', at, { name: text('name'), additivity: text('additivity') }, distinct);
    if (level === undefined) return logger;
    return {
      ...logger,
      attributes: [...logger.attributes, { name: 'level', value: level, at: setting?.at ?? at }],
    };
  }
}

/** Translates a Log4j 1 file into the native vocabulary, as Log4j 2's bridge reads it. */
export function translateLog4j1(root: ConfigNode, loadContext: LoadContext, portable: boolean): ConfigNode {
  return new Log4j1Translation(root, loadContext, portable).configuration();
}
