import { type ConfigNode, isCalled } from '../../model';
import { attributeOf, isGiven, type Properties, type Table, translateBy } from './bean';
import { translateFilter } from './filters';
import { immediateFlushOf, translateLayout } from './layouts';
import { appenderRef } from './loggers';
import { covers, except, type Guard, guarded, native, type Setting } from './nodes';
import { translateRolling } from './rolling';
import { siftingRoutes } from './sifting';
import type { Bean, Item, Translation } from './translation';
import { literal } from './value';

/** Builds a native appender, adding the name and the filters that every Logback appender can have. */
function appender(
  name: string,
  properties: Properties,
  settings: Record<string, Setting>,
  children: readonly ConfigNode[] = [],
): ConfigNode {
  const { bean, translation } = properties;
  const filters = properties
    .all('filter')
    .map((filter) => guarded(filter.guard, translateFilter(filter, translation)));
  return native(name, bean.at, { name: translation.text(attributeOf(bean, 'name')), ...settings }, [
    ...filters,
    ...children,
  ]);
}

/**
 * Translates an appender's encoders and layouts. Logback uses the last one and a native appender uses the
 * first, so their order is reversed.
 */
function layouts(properties: Properties): ConfigNode[] {
  const { bean, translation } = properties;
  const given = properties.all('encoder', 'layout').reverse();
  if (given.length === 0)
    translation.loadContext.problems.warn(
      bean.at,
      'missing-element',
      'this appender has no <encoder>, so it writes %m%n; Logback would write nothing',
    );
  return given.map((layout) => guarded(layout.guard, translateLayout(layout, translation)));
}

function fileSettings(properties: Properties, translation: Translation): Record<string, Setting> {
  return {
    fileName: translation.text(properties.one('file')),
    append: translation.typed(properties.one('append')),
    locking: translation.typed(properties.one('prudent')),
    immediateFlush: translation.typed(immediateFlushOf(properties)),
    bufferSize: translation.typed(properties.one('bufferSize')),
  };
}

/** The settings of a rolling file, without those that Logback ignores on a RollingFileAppender. */
function rollingSettings(properties: Properties, translation: Translation): Record<string, Setting> {
  const { problems } = translation.loadContext;
  const settings = fileSettings(properties, translation);
  const append = properties.one('append');
  if (append && !translation.isTrue({ ...append, value: literal(append.value.text) }, true))
    problems.warn(
      append.at,
      'doubtful-element',
      'as in Logback, a RollingFileAppender always appends, so <append> is ignored',
    );
  const dropsFile = settings.fileName !== undefined && translation.isTrue(properties.one('prudent'));
  if (dropsFile)
    problems.warn(
      properties.bean.at,
      'doubtful-element',
      'as in Logback, a prudent appender ignores <file>, and writes to the names of its fileNamePattern',
    );
  return { ...settings, append: undefined, fileName: dropsFile ? undefined : settings.fileName };
}

/** Logback accepts System.out and System.err, and treats any other target as System.out. */
function consoleTarget(target: Item | undefined, translation: Translation): Setting {
  const { text = '', missing = [] } = target?.value ?? {};
  if (!target || text === '' || missing.length > 0 || /^(system[._]|std)(out|err)$/i.test(text))
    return translation.typed(target);
  const message = `"${translation.fixedText(target)}" is neither System.out nor System.err, so as in Logback the first is used`;
  translation.loadContext.problems.warn(target.at, 'invalid-value', message);
  return undefined;
}

/** The largest queue that a native Async appender accepts. */
const MAX_QUEUE = 2 ** 24;

/**
 * Files set a huge queue size so that nothing is discarded. A smaller queue that blocks when it is full gives
 * the same guarantee, so the size is capped.
 */
function queueSize(size: Item | undefined, translation: Translation): Setting {
  if (!size || !(Number(size.value.text) > MAX_QUEUE)) return translation.typed(size);
  const message = `a queue holds at most ${MAX_QUEUE} events, so that is its size`;
  translation.loadContext.problems.warn(size.at, 'invalid-value', message);
  return String(MAX_QUEUE);
}

function asyncAppender(properties: Properties, translation: Translation): ConfigNode {
  properties.ignore('Nothing is discarded while the queue has room.', 'discardingThreshold');
  properties.ignore('The queue is emptied synchronously, so there is nothing to wait for.', 'maxFlushTime');
  const refs = properties.all('appender-ref').filter((ref, index, all) => {
    if (all.findIndex((first) => covers(first.guard, ref.guard)) === index) return true;
    translation.loadContext.problems.warn(
      ref.at,
      'repeated-element',
      'as in Logback, an AsyncAppender sends to one appender, so this one is ignored',
    );
    return false;
  });
  const callers = properties.one('includeCallerData');
  const settings = {
    bufferSize: queueSize(properties.one('queueSize'), translation) ?? '256',
    blocking: translation.isTrue(properties.one('neverBlock')) ? 'false' : undefined,
    includeLocation: callers && !translation.isTrue(callers) ? 'false' : undefined,
  };
  return appender(
    'Async',
    properties,
    settings,
    refs.map((ref) => guarded(ref.guard, appenderRef(ref, translation))),
  );
}

/**
 * The asynchronous appender of logstash-logback-encoder, which may hold its appenders as well as refer to
 * them.
 */
function disruptorAppender(properties: Properties, translation: Translation): ConfigNode {
  const { bean } = properties;
  properties.ignore(
    'The queue is served by the event loop, not by a thread.',
    'waitStrategyType',
    'waitStrategy',
    'producerType',
    'daemon',
    'threadNameFormat',
    'threadFactory',
    'appendRetryFrequency',
    'shutdownGracePeriod',
  );
  properties.ignore(
    'Losses are always reported on the status logger.',
    'droppedWarnFrequency',
    'addDefaultStatusListener',
  );
  properties.ignore('The caller is taken if a layout shows it.', 'includeCallerData');
  const held = properties.all('appender').map((inner, index) => {
    const name = attributeOf(inner, 'name') ?? {
      name: 'name',
      at: inner.at,
      value: literal(`${attributeOf(bean, 'name')?.value.text}.${index + 1}`),
    };
    translation.hoisted.push({ ...inner, attributes: [name] });
    return native('AppenderRef', inner.at, { ref: translation.text(name) });
  });
  const refs = properties.all('appender-ref').map((ref) => guarded(ref.guard, appenderRef(ref, translation)));
  const waits = parseFloat(translation.fixedText(properties.one('appendTimeout')) ?? '0') !== 0;
  const settings = {
    bufferSize: queueSize(properties.one('ringBufferSize'), translation) ?? '8192',
    blocking: String(waits),
  };
  return appender('Async', properties, settings, [...held, ...refs]);
}

/**
 * ListAppender and CyclicBufferAppender keep events for Java code to read. Nothing can read them on Node, so
 * they become Null appenders.
 */
function memoryAppender(properties: Properties, translation: Translation): ConfigNode {
  properties.all('maxSize', 'encoder', 'layout');
  translation.loadContext.problems.warn(
    properties.bean.at,
    'doubtful-element',
    'only Java code can read what this appender keeps, so its events are discarded; to capture events in a test, use logwright/testing',
  );
  return appender('Null', properties, {});
}

const APPENDERS: Table<ConfigNode> = {
  ConsoleAppender(properties, translation) {
    properties.ignore('Node shows colours on Windows by itself.', 'withJansi', 'preferredJansiClassName');
    const settings = {
      target: consoleTarget(properties.one('target'), translation),
      immediateFlush: translation.typed(immediateFlushOf(properties)),
    };
    return appender('Console', properties, settings, layouts(properties));
  },
  FileAppender: (properties, translation) => ({
    ...appender('File', properties, fileSettings(properties, translation), layouts(properties)),
    lack: isGiven(properties.one('file')) ? undefined : 'a FileAppender needs a <file>',
  }),
  RollingFileAppender(properties, translation) {
    const own = rollingSettings(properties, translation);
    const { settings, children, lack } = translateRolling(properties, own.fileName !== undefined);
    const parts = [...layouts(properties), ...children];
    return { ...appender('RollingFile', properties, { ...own, ...settings }, parts), lack };
  },
  AsyncAppender: asyncAppender,
  SiftingAppender(properties, translation) {
    const routes = siftingRoutes(properties, (inner) => translateAppender(inner, translation));
    return appender(
      'Routing',
      properties,
      { maxRoutes: translation.typed(properties.one('maxAppenderCount')) },
      routes,
    );
  },
  NOPAppender: (properties) => appender('Null', properties, {}),
  ListAppender: memoryAppender,
  CyclicBufferAppender: memoryAppender,
  'net.logstash.logback.appender.LoggingEventAsyncDisruptorAppender': disruptorAppender,
  'net.logstash.logback.appender.AccessEventAsyncDisruptorAppender': disruptorAppender,
};

function translateAppender(bean: Bean, translation: Translation): ConfigNode {
  return translateBy(APPENDERS, bean, translation, 'appender');
}

interface Declaration {
  readonly guard: Guard;
  readonly node: ConfigNode;
}

/**
 * Collects the appenders of a file. As in Logback, when a name is declared again, the references below that
 * point mean the new appender.
 */
export class Appenders {
  /** The declarations for each native name. A name has several when profiles choose among them. */
  private readonly declared = new Map<string, Declaration[]>();

  constructor(private readonly translation: Translation) {}

  add(bean: Bean): void {
    const { translation } = this;
    const written = attributeOf(bean, 'name')?.value.text ?? '';
    const name = this.claim(written, bean);
    const attributes = bean.attributes.map((each) =>
      isCalled(each, 'name') && name !== written ? { ...each, value: literal(name) } : each,
    );
    const declarations = this.declared.get(name) ?? [];
    declarations.push({ guard: bean.guard, node: translateAppender({ ...bean, attributes }, translation) });
    this.declared.set(name, declarations);
    for (const inner of translation.hoisted.splice(0)) this.add({ ...inner, guard: bean.guard });
  }

  nodes(): ConfigNode[] {
    return [...this.declared.values()].flat().map(({ guard, node }) => guarded(guard, node));
  }

  /**
   * Chooses the native name for a declaration. An earlier appender of the same name is dropped, unless
   * something already refers to it; then the new one gets a numbered name.
   */
  private claim(written: string, { guard, at }: Bean): string {
    const { appenderNames, referenced, loadContext } = this.translation;
    const name = appenderNames.get(written) ?? written;
    const declarations = this.declared.get(name) ?? [];
    const index = declarations.findLastIndex((each) => covers(each.guard, guard));
    const earlier = declarations[index];
    if (!earlier || written === '') return name;
    const message = `the appender "${written}" from line ${earlier.node.at.line} is declared again, and later references mean this one`;
    loadContext.problems.warn(at, 'repeated-appender', message);
    if (!covers(guard, earlier.guard))
      declarations[index] = { ...earlier, guard: except(earlier.guard, guard) };
    else if (!referenced.has(name)) declarations.splice(index, 1);
    else appenderNames.set(written, `${written}#${this.declared.size + 1}`);
    return appenderNames.get(written) ?? written;
  }
}
