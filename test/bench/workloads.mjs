// Each workload compares logwright with its peers, in one of the tables of docs/performance.md.
const EVENTS = 500_000;

const ours = (settings) => ({ label: 'logwright', subject: 'logwright', ...settings });
const peer = (subject, settings) => ({ label: subject, subject, ...settings });
// The slow peers get fewer events, so that a run stays short. All costs are per event.
const slow = (subject, settings) => peer(subject, { share: 0.2, ...settings });
const plainFile = (settings) => ({ label: 'plain File', subject: 'logwright', ...settings });

function workload(name, { unit = 'ns', ...settings }, runs = [ours(), peer('pino')]) {
  return {
    name,
    unit,
    runs: runs.map((run) => ({ call: 'plain', buffered: true, events: EVENTS, ...settings, ...run })),
  };
}

/** The cost of the run that is the `baseline` is taken off the others'. */
function requests(name, { pinoLines = 2, hasFloor, ...settings }) {
  const common = { measure: 'service', layout: 'ecs', stdout: true, buffered: false, events: 20_000 };
  return workload(name, { ...common, ...settings }, [
    ours({ lines: 2 }),
    peer('pino', { lines: pinoLines }),
    ...(hasFloor ? [peer('floor', { lines: 2 })] : []),
    peer('none', { label: 'the server itself', lines: 0, baseline: true }),
  ]);
}

function collector(name, appender, spool) {
  const settings = { unit: 'events/s', measure: 'delivery', call: 'threeFields', events: 200_000 };
  return workload(name, { ...settings, appender, spool }, [ours()]);
}

const everyone = [ours(), peer('pino'), slow('winston'), slow('log4js')];
const unbuffered = { buffered: false, events: EVENTS / 2 };

/** The workloads that are also run on the Node that `--also` names. */
export const MAIN_ROWS = /await|stdout|node:http|Fastify|, buffered/;

/** The workloads of each table. */
export const TABLES = {
  service: [
    workload('An await, with no MDC in use', { measure: 'awaits', layout: 'ecs', events: 2_000_000 }),
    workload('Three fields to stdout', { call: 'threeFields', layout: 'ecs', stdout: true, buffered: false }),
    requests('A request on node:http', { framework: 'http', hasFloor: true }),
    requests('The same, console buffered', { framework: 'http', buffered: true }),
    requests('A request on Express', { framework: 'express' }),
    requests('A request on Fastify', { framework: 'fastify', pinoLines: 3 }),
    workload('Redaction, buffered', { call: 'secrets', layout: 'ecs', redact: true, events: EVENTS / 2 }),
    workload('60 shapes of fields, buffered', { call: 'shapes', layout: 'ecs' }),
  ],
  files: [
    workload('Plain message, buffered', {}, [...everyone, peer('floor')]),
    workload('Two arguments, buffered', { call: 'arguments' }),
    workload('Four fields, buffered', { call: 'fields' }, everyone),
    workload('Plain message, one write each', unbuffered, [ours(), peer('pino'), peer('floor')]),
    workload('Two arguments, one write each', { ...unbuffered, call: 'arguments' }),
    workload('Four fields, one write each', { ...unbuffered, call: 'fields' }),
    workload('Child logger', { call: 'child' }),
    workload('Five-key MDC', { call: 'context' }),
    workload('Nested object', { call: 'nested', events: EVENTS / 2 }),
    workload('Error with a stack', { call: 'error', events: EVENTS / 5 }),
    workload('Pattern line', { layout: 'pattern' }, [ours(), peer('pino'), slow('log4js')]),
    workload('ECS', { layout: 'ecs' }),
    workload('GELF', { layout: 'gelf' }),
    workload('Four layouts, 200 call sites', { call: 'mixed', mixed: true }),
    workload('10,000 loggers in turn', { call: 'loggers' }),
    workload('RollingFile', {}, [ours({ appender: 'RollingFile' }), plainFile()]),
    workload('Async', {}, [ours({ appender: 'Async' }), plainFile()]),
  ],
  collectors: [
    collector('Socket, over TCP', 'Socket', false),
    collector('Socket, with a spool', 'Socket', true),
    collector('Http', 'Http', false),
    collector('Http, with a spool', 'Http', true),
  ],
  other: [
    workload('Disabled call', { call: 'disabled', events: 200_000_000 }),
    workload('Start to first line, JSON', { unit: 'ms', measure: 'startup', buffered: false }),
    workload('Start to first line, pattern', {
      unit: 'ms',
      measure: 'startup',
      buffered: false,
      layout: 'pattern',
    }),
    workload('99.9th percentile of a call', { call: 'fields', measure: 'latency' }),
    workload('Allocated, plain message', { unit: 'B', measure: 'allocation', events: EVENTS / 5 }),
    workload('Allocated, four fields', {
      unit: 'B',
      call: 'fields',
      measure: 'allocation',
      events: EVENTS / 5,
    }),
    workload('Allocated, disabled call', {
      unit: 'B',
      call: 'disabled',
      measure: 'allocation',
      events: 50_000_000,
    }),
    workload('Live heap after a million events', { unit: 'MB', measure: 'heap', events: EVENTS / 5 }, [
      ours({ share: 10 }),
      plainFile({ label: 'after a tenth of them' }),
    ]),
  ],
};
