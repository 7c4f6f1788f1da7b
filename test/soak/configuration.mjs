// Turns a plan into the XML that its programs load.
import { isConsole, isNetwork } from './plan.mjs';

/** The limits that the configuration sets and the checks rely on. */
export const LIMITS = { queueBytes: 512 * 1024, signalTimeout: 500, shutdownTimeout: 400 };

const attributesOf = (values) =>
  Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${value}"`)
    .join('');
const element = (type, attributes, inside = '') => `<${type}${attributesOf(attributes)}>${inside}</${type}>`;
const ref = (name) => `<AppenderRef ref="${name}"/>`;
const layoutOf = ({ name }) => `<PatternLayout pattern="${name} %m%n"/>`;

function rollingFile({ sink }, path, attributes, layout, floods) {
  // Without the lock, a rollover by one writer may lose the lines of another, so each has a file of its own.
  const own = sink.locking ? path : `${path}-\${sys:role}`;
  const names = {
    fileName: sink.direct ? undefined : `${own}.log`,
    filePattern: `${own}.%d{yyyy-MM-dd}.%i.log${sink.ending}`,
    totalSizeCap: sink.retention ? '128KB' : undefined,
  };
  const policies = `<TimeBasedTriggeringPolicy/><SizeBasedTriggeringPolicy size="${floods ? '4MB' : '32KB'}"/>`;
  const strategy = sink.direct ? '' : '<DefaultRolloverStrategy fileIndex="nomax"/>';
  return element('RollingFile', { ...attributes, ...names }, layout + policies + strategy);
}

function sinkOf(branch, plan, ports, isEdited) {
  const { name, sink, maxRoutes } = branch;
  const layout = layoutOf(branch);
  const route = maxRoutes ? '${ctx:tenant}' : 'all';
  if (isNetwork(branch)) {
    const delivery = {
      name,
      batchSize: sink.batchSize + (isEdited ? 1 : 0),
      batchDelay: 10,
      timeout: 1000,
      retryDelay: 10,
      maxRetryDelay: 50,
      queueBytes: LIMITS.queueBytes,
      shutdownTimeout: LIMITS.shutdownTimeout,
      ...(sink.spool && { spoolDirectory: 'disk/spool', spoolSize: '2MB' }),
    };
    if (sink.type === 'Socket')
      return element('Socket', { ...delivery, host: '127.0.0.1', port: ports.tcp }, layout);
    const url = `http://127.0.0.1:${ports.http}/${route}`;
    return element('Http', { ...delivery, url, compression: sink.gzip ? 'gzip' : undefined }, layout);
  }
  const attributes = { name, immediateFlush: sink.buffered === isEdited, locking: sink.locking };
  if (sink.type === 'Console') return element('Console', attributes, layout);
  const path = `disk/${name}/${route}`;
  if (sink.type === 'RollingFile') return rollingFile(branch, path, attributes, layout, plan.floods);
  return element(
    'File',
    { ...attributes, fileName: isConsole(branch) ? '/dev/stdout' : `${path}.log` },
    layout,
  );
}

function wrapperOf({ type, name, blocking, retryInterval }, target, branch) {
  if (type === 'Async') return element('Async', { name, blocking, bufferSize: 32 }, ref(target));
  if (type === 'Rewrite') {
    const policy =
      '<PropertiesRewritePolicy><Property name="region">north</Property></PropertiesRewritePolicy>';
    return element('Rewrite', { name }, ref(target) + policy);
  }
  // The spare file lies outside the disk that fills up, so behind a Failover nothing need be lost.
  const spare = `${branch.name}-spare`;
  return [
    element('File', { name: spare, fileName: `spare/${branch.name}/\${sys:writer}.log` }, layoutOf(branch)),
    element('Failover', { name, primary: target, retryInterval }, element('Failovers', {}, ref(spare))),
  ].join('\n    ');
}

/** The XML of a plan. `isEdited` gives the other version that reloads switch between. */
export function configurationOf(plan, ports, isEdited = false) {
  const appenders = plan.branches.flatMap((branch) => {
    const { name, wrappers, maxRoutes } = branch;
    const sink = sinkOf(branch, plan, ports, isEdited);
    const routes = `<Routes pattern="$\${ctx:tenant}"><Route>${sink}</Route></Routes>`;
    return [
      maxRoutes ? element('Routing', { name, maxRoutes }, routes) : sink,
      ...wrappers.map((wrapper, index) => wrapperOf(wrapper, wrappers[index + 1]?.name ?? name, branch)),
    ];
  });
  const refs = plan.branches.map(({ name, wrappers }) => ref(wrappers[0]?.name ?? name));
  const signals = plan.flushOnSignal
    ? { flushOnSignal: 'SIGTERM', flushOnSignalTimeout: `${LIMITS.signalTimeout}ms` }
    : {};
  return `<Configuration${attributesOf(signals)}>
  <Appenders>
    ${appenders.join('\n    ')}
  </Appenders>
  <Loggers><Root level="info">${refs.join('')}</Root></Loggers>
</Configuration>
`;
}
