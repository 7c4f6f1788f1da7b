import type { AppenderRef } from '../appenders/declarations';
import type { LoggerPlan } from '../config/elements';
import { type EnvironmentLevels, environmentLevels } from '../config/environment-levels';
import { type ConfigNode, entriesOf, isCalled, type Position, textOf } from '../config/model';
import type { Plan } from '../config/plan';
import type { AppenderPlan } from '../config/validation/appender-plan';
import { Level } from '../core/level';
import { loggerName } from '../core/logger-name';
import { lineage } from '../core/repository';

/** A reference to an appender, and where it is written. */
export interface Link extends AppenderRef {
  readonly at: Position;
  /** The element of the reference, if it has one of its own. */
  readonly node: ConfigNode | undefined;
  /** True if every event follows this reference. False for a failover target or a single route. */
  readonly always: boolean;
}

/** The level in force for a logger, and its origin. */
export interface LevelOrigin {
  readonly level: Level;
  /** The logger that it is inherited from, or the logger itself. */
  readonly from: string;
  /** Where the file sets it. Undefined if the file does not. */
  readonly at: Position | undefined;
  /** Whether `LOGWRIGHT_LEVELS` sets it, whatever the file says. */
  readonly fromEnvironment: boolean;
}

/** A logger's name for display. The root's own name is empty, so it is shown as `root`. */
export function shownName(name: string): string {
  return name || 'root';
}

/** An element and all the elements inside it, at any depth. */
export function descendants(node: ConfigNode): ConfigNode[] {
  return [node, ...node.children.flatMap(descendants)];
}

/** Answers questions about a plan's loggers and appenders, with the places in the files. */
export class Outline {
  /** The levels that `LOGWRIGHT_LEVELS` sets in this shell. */
  readonly environment: EnvironmentLevels;
  private readonly nodes = new Map<string, ConfigNode>();

  constructor(readonly plan: Plan) {
    this.environment = environmentLevels(plan.loadContext);
    for (const node of entriesOf(plan.model, 'Loggers')) {
      const name = isCalled(node, 'Root', 'AsyncRoot') ? '' : this.valueOf(node, 'name');
      if (name !== undefined) this.nodes.set(loggerName(name), node);
    }
  }

  /** A text with its variables replaced. */
  expand(text: string): string {
    try {
      return this.plan.loadContext.variables.compile(text)();
    } catch {
      // Validation has already reported the error, so the text is used as it is written.
      return text;
    }
  }

  /** The element that declares a logger. */
  nodeOf(name: string): ConfigNode | undefined {
    return this.nodes.get(name);
  }

  /** The level in force for any name. */
  levelOf(name: string): LevelOrigin {
    for (const from of lineage(name)) {
      const override = this.environment.levels.get(from);
      if (override) return { level: override, from, at: undefined, fromEnvironment: true };
      const level = this.plan.loggers.get(from)?.level;
      const node = this.nodes.get(from);
      if (!level || !node) continue;
      const setting = [...node.attributes, ...node.children].findLast((each) => isCalled(each, 'level'));
      return { level, from, at: (setting ?? node).at, fromEnvironment: false };
    }
    return { level: Level.ERROR, from: '', at: undefined, fromEnvironment: false };
  }

  /** The declared loggers whose appenders get the events of a name, nearest first. */
  chainOf(name: string): [string, LoggerPlan][] {
    const chain: [string, LoggerPlan][] = [];
    for (const ancestor of lineage(name)) {
      const logger = this.plan.loggers.get(ancestor);
      if (logger) chain.push([ancestor, logger]);
      if (logger?.additivity === false) break;
    }
    return chain;
  }

  /** The appender references of a declared logger, without those that it inherits. */
  linksOfLogger(name: string): Link[] {
    return this.locate(
      this.plan.loggers.get(name)?.appenderRefs ?? [],
      this.nodes.get(name) ?? this.plan.model,
    );
  }

  /** The references from a wrapping appender, such as Async or Failover, to other appenders. */
  linksOfAppender({ settings, node, references }: AppenderPlan): Link[] {
    const direct = this.locate((settings as { appenderRefs?: AppenderRef[] }).appenderRefs ?? [], node);
    const others = references
      .filter(({ name }) => !direct.some(({ ref }) => ref === name))
      .map(({ name, at }) => ({
        ref: name,
        level: undefined,
        filter: undefined,
        at,
        node: undefined,
        always: false,
      }));
    return [...direct, ...others];
  }

  private valueOf(node: ConfigNode, attribute: string): string | undefined {
    const text = textOf(node, attribute);
    return text === undefined ? undefined : this.expand(text).trim();
  }

  private locate(refs: readonly AppenderRef[], owner: ConfigNode): Link[] {
    const left = owner.children.filter((child) => isCalled(child, 'AppenderRef'));
    return refs.map((ref) => {
      const index = left.findIndex((child) => this.valueOf(child, 'ref') === ref.ref);
      const [node] = index < 0 ? [] : left.splice(index, 1);
      return { ...ref, at: (node ?? owner).at, node, always: true };
    });
  }
}
