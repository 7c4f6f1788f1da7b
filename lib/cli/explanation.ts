import type { ConfigNode } from '../config/model';
import { lineage } from '../core/repository';
import { destinationOf } from './destination';
import { Excerpts } from './excerpt';
import { type Link, type Outline, shownName } from './outline';
import { type Branch, drawBranches, type Palette, placeOf, printable } from './terminal';

const STATES = {
  sound: '',
  broken: 'cannot run as it is, so the console takes its events',
  unsafe: 'cannot run as it is, so its events are counted as lost',
};

/** Describes a configuration's loggers and appenders, for `logwright explain`. */
export class Explanation {
  constructor(
    private readonly outline: Outline,
    private readonly palette: Palette,
  ) {}

  /** The tree of the loggers, and the list of the appenders. */
  ofAll(): string[][] {
    const { loggers, appenders, model } = this.outline.plan;
    const below = new Map<string, string[]>();
    const names = new Set([...loggers.keys(), ...this.outline.environment.levels.keys()]);
    for (const name of [...names].filter(Boolean).sort()) {
      const parent = lineage(name).find((each) => each !== name && names.has(each)) ?? '';
      below.set(parent, [...(below.get(parent) ?? []), name]);
    }
    const branchOf = (name: string): Branch => ({
      label: this.loggerLabel(name),
      branches: (below.get(name) ?? []).map(branchOf),
    });
    const root = branchOf('');
    const listed = [...appenders.values()].map((appender) => {
      const targets = this.outline.linksOfAppender(appender).map(({ ref }) => ref);
      return { label: this.appenderLabel(appender.name, [this.arrow(targets)]), branches: [] };
    });
    return [
      [...this.globalSteps(model), root.label, ...drawBranches(root.branches)],
      ['Appenders', ...drawBranches(listed)],
    ];
  }

  /** A logger's level, the line that sets it, and the appenders that its events reach. */
  ofLogger(name: string): string[] {
    const { level, from, at, fromEnvironment } = this.outline.levelOf(name);
    const origin = from === name ? '' : `, inherited from ${printable(shownName(from))}`;
    const inFile = at ? (at.line > 0 ? `, set at ${placeOf(at)}` : '') : ', as nothing sets one';
    const setting = fromEnvironment ? `, ${this.overrideNote(from)}` : inFile;
    return [
      `${this.palette.bold(printable(shownName(name)))} has the level ${this.palette.cyan(level.name)}${origin}${setting}`,
      ...(at ? new Excerpts(this.palette).at(at) : []),
      '',
      ...this.globalSteps(this.outline.plan.model),
      ...this.destinationsOf(name),
    ];
  }

  /** Says that the environment sets a logger's level, and which level of the configuration that replaces. */
  private overrideNote(name: string): string {
    const replaced = this.outline.plan.loggers.get(name)?.level;
    return `set by LOGWRIGHT_LEVELS${replaced ? ` in place of ${replaced.name}` : ''}`;
  }

  private destinationsOf(name: string): string[] {
    const chain = this.outline.chainOf(name);
    const seen = new Set<string>();
    const steps = chain.map(([each, logger]) => {
      const node = this.outline.nodeOf(each);
      const notes = [
        node && node.at.line > 0 ? this.palette.dim(placeOf(node.at)) : '',
        logger.async ? 'through a queue' : '',
        this.filtersOf(node),
        each !== '' && !logger.additivity ? 'and no further, as additivity is false' : '',
      ];
      const branches = this.outline.linksOfLogger(each).map((link) => this.follow(link, seen));
      return { label: this.label(`logger ${shownName(each)}`, notes), branches };
    });
    const rootless = chain.every(([, logger]) => logger.additivity);
    if (rootless) steps.push({ label: 'the console, as there is no root logger', branches: [] });
    return [
      seen.size > 0 || rootless ? 'Its events go to' : 'Its events reach no appender',
      ...drawBranches(steps),
    ];
  }

  private follow(link: Link, seen: Set<string>): Branch {
    const appender = this.outline.plan.appenders.get(link.ref);
    const again = seen.has(link.ref);
    seen.add(link.ref);
    const notes = [
      link.level ? `from ${link.level.name} up` : '',
      link.always ? '' : 'as its wrapper decides',
      this.filtersOf(link.node),
      again ? this.palette.yellow('again') : '',
    ];
    const onward = appender && !again ? this.outline.linksOfAppender(appender) : [];
    return {
      label: this.appenderLabel(link.ref, notes),
      branches: onward.map((next) => this.follow(next, seen)),
    };
  }

  private loggerLabel(name: string): string {
    const logger = this.outline.plan.loggers.get(name);
    const { level, from, fromEnvironment } = this.outline.levelOf(name);
    const refs = logger?.appenderRefs.map(({ ref, level: least }) =>
      least ? `${ref} (${least.name})` : ref,
    );
    return this.label(shownName(name), [
      from === name ? this.palette.cyan(level.name) : this.palette.dim(`${level.name} (inherited)`),
      from === name && fromEnvironment ? this.palette.yellow(`(${this.overrideNote(name)})`) : '',
      this.arrow(refs ?? (name === '' ? ['the console'] : [])),
      name !== '' && logger?.additivity === false ? 'not additive' : '',
      this.filtersOf(this.outline.nodeOf(name)),
    ]);
  }

  private appenderLabel(name: string, notes: readonly string[]): string {
    const appender = this.outline.plan.appenders.get(name);
    if (!appender)
      return this.label(name, [this.palette.red('does not exist, so the console takes its events')]);
    const { plugin, settings, node, state } = appender;
    return this.label(name, [
      destinationOf({ ...plugin, name: node.name }, settings),
      this.filtersOf(node),
      ...notes,
      state === 'sound' ? '' : this.palette.red(STATES[state]),
    ]);
  }

  private globalSteps(model: ConfigNode): string[] {
    const names = [...this.namesOf('filter', model), ...this.namesOf('enricher', model)];
    return names.length > 0 ? [`Every event first passes ${names.join(', ')}`] : [];
  }

  private filtersOf(node: ConfigNode | undefined): string {
    const names = node ? this.namesOf('filter', node) : [];
    return names.length > 0 ? `filtered by ${names.join(', ')}` : '';
  }

  private namesOf(kind: string, { children }: ConfigNode): string[] {
    return children.flatMap((child) => {
      const name = this.outline.plan.loadContext.registry.find(kind, child.name)?.name;
      return name === 'Filters' ? this.namesOf(kind, child) : (name ?? []);
    });
  }

  private arrow(names: readonly string[]): string {
    return names.length > 0 ? `→ ${printable(names.join(', '))}` : '';
  }

  private label(name: string, notes: readonly string[]): string {
    return [this.palette.bold(printable(name)), ...notes].filter(Boolean).join('  ');
  }
}
