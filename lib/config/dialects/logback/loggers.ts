import { loggerName } from '../../../core/logger-name';
import { type ConfigNode, type Position, textOf } from '../../model';
import { attributeOf, Properties } from './bean';
import { ALWAYS, both, covers, except, type Guard, guarded, native, type Setting } from './nodes';
import type { Bean, Item, Translation } from './translation';
import { literal } from './value';

/** Translates an `<appender-ref>`. It refers to the appender that has the name at this point of the file. */
export function appenderRef(bean: Bean, translation: Translation): ConfigNode {
  const properties = new Properties(bean, translation);
  const given = properties.attribute('ref');
  const renamed = given && translation.appenderNames.get(given.value.text);
  if (given) translation.referenced.add(renamed ?? given.value.text);
  const ref = translation.text(given && renamed ? { ...given, value: literal(renamed) } : given);
  return native('AppenderRef', bean.at, { ref }, properties.rest());
}

/**
 * A level or an additivity from one declaration of a logger. An undefined `setting` means that the level is
 * inherited.
 */
interface Assignment {
  readonly setting: Setting;
  readonly guard: Guard;
}

interface Logger {
  readonly name: Setting;
  readonly at: Position;
  /** The includes, profiles and conditions in which the logger has been declared. */
  readonly sections: Set<Bean['section']>;
  readonly level: Assignment[];
  readonly additivity: Assignment[];
  /** For each appender, the profiles under which it is attached. */
  readonly attached: Map<string | undefined, Guard[]>;
  readonly children: { readonly node: ConfigNode; readonly guard: Guard }[];
}

/**
 * Turns the last unconditional assignment into an attribute, and the later ones into elements inside their
 * profiles.
 */
function assigned(name: string, assignments: readonly Assignment[], at: Position): [Setting, ConfigNode[]] {
  const last = assignments.findLastIndex(({ guard }) => covers(guard, ALWAYS));
  const later = assignments
    .slice(last + 1)
    .map(({ setting, guard }) => guarded(guard, native(name, at, { value: setting ?? '' })));
  return [assignments[last]?.setting, later];
}

/** The loggers of a file. As in Logback, the declarations of one logger add up, and the last level counts. */
export class Loggers {
  private readonly loggers = new Map<string, Logger>();

  constructor(private readonly translation: Translation) {}

  /** Adds a `<root>` or a `<logger>`. */
  add(bean: Bean, isRoot: boolean): void {
    const { translation } = this;
    const { problems } = translation.loadContext;
    const properties = new Properties(bean, translation);
    const name = isRoot ? undefined : attributeOf(bean, 'name');
    if (!isRoot && !name?.value.text)
      return problems.warn(bean.at, 'missing-attribute', 'this <logger> has no name, and is ignored');
    const logger = this.logger(name, bean.at);
    // Includes, profiles and conditions exist to override loggers, so only a repeat within one of them is
    // reported.
    if (logger.sections.has(bean.section)) {
      const message = `the logger "${name?.value.text ?? 'root'}" is declared again; its appenders add up, and the last level counts`;
      problems.warn(bean.at, 'repeated-logger', message);
    }
    logger.sections.add(bean.section);
    this.setLevel(name, properties.attribute('level'), bean.guard);
    for (const level of properties.all('level'))
      this.setLevel(name, attributeOf(level, 'value') ?? level, both(bean.guard, level.guard));
    const additivity = properties.attribute('additivity');
    if (isRoot) translation.ignore(additivity, 'The root has no ancestors.');
    else if (additivity) {
      const setting = additivity.value.varies
        ? translation.typed(additivity)
        : String(translation.isTrue(additivity, true));
      logger.additivity.push({ setting, guard: bean.guard });
    }
    for (const ref of properties.all('appender-ref'))
      this.attach(logger, appenderRef(ref, translation), both(bean.guard, ref.guard));
    logger.children.push(...properties.rest().map((node) => ({ node, guard: bean.guard })));
  }

  /** Whether a `<logger>` or the `<root>` has declared a logger so far, and it has a level. */
  hasLevelInXml(name: string): boolean {
    const logger = this.loggers.get(loggerName(name));
    return logger !== undefined && logger.sections.size > 0 && logger.level.length > 0;
  }

  /** Sets the level of a logger, or of the root if `name` is undefined. */
  setLevel(name: Item | undefined, level: Item | undefined, guard: Guard): void {
    if (!level) return;
    const inherits = /^(inherited|null)$/i.test(level.value.text);
    const isEmpty = level.value.text === '';
    // A native file expresses both cases by leaving the level out. A variable cannot do that, so its value is
    // fixed now.
    if (inherits || isEmpty) this.translation.fixedText(level);
    if (isEmpty) return;
    if (inherits && loggerName(name?.value.text) === '')
      return this.translation.loadContext.problems.warn(
        level.at,
        'invalid-value',
        'the root has no level to inherit, so this is ignored',
      );
    this.logger(name, level.at).level.push({
      setting: inherits ? undefined : this.translation.level(level),
      guard,
    });
  }

  /** Builds the native loggers. The root gets `usualLevel` unless the file gives it a level. */
  nodes(at: Position, usualLevel: string | undefined): ConfigNode[] {
    this.logger(undefined, at).level.unshift({ setting: usualLevel, guard: ALWAYS });
    return [...this.loggers].map(([key, logger]) => {
      const [level, levels] = assigned('level', logger.level, logger.at);
      const [additivity, additivities] =
        key === '' ? [undefined, []] : assigned('additivity', logger.additivity, logger.at);
      const children = [
        ...levels,
        ...additivities,
        ...logger.children.map(({ guard, node }) => guarded(guard, node)),
      ];
      return native(
        key === '' ? 'Root' : 'Logger',
        logger.at,
        { name: key === '' ? undefined : logger.name, level, additivity },
        children,
      );
    });
  }

  private logger(name: Item | undefined, at: Position): Logger {
    const key = loggerName(name?.value.text);
    const logger = this.loggers.get(key) ?? {
      name: this.translation.text(name),
      at,
      sections: new Set(),
      level: [],
      additivity: [],
      attached: new Map(),
      children: [],
    };
    this.loggers.set(key, logger);
    return logger;
  }

  /** Logback attaches an appender to a logger once, however often it is named. */
  private attach({ attached, children }: Logger, node: ConfigNode, guard: Guard): void {
    const ref = textOf(node, 'ref');
    const earlier = attached.get(ref) ?? [];
    if (earlier.some((each) => covers(each, guard))) return;
    attached.set(ref, [...earlier, guard]);
    children.push({ node, guard: earlier.reduce(except, guard) });
  }
}
