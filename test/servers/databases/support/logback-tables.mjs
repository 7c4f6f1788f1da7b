import { expect } from 'chai';
import { flush, getLogger, MDC } from '../../../../dist/index.js';

/** The three tables that Logback's DBAppender writes to. `key` is the type of a generated key. */
export function logbackTables(key) {
  const short = (names) => names.split(' ').map((name) => `${name} varchar(254)`);
  const reference = 'event_id bigint not null references logging_event (event_id)';
  return [
    `create table logging_event (event_id ${key}, timestmp bigint, formatted_message text, reference_flag smallint,
      caller_line char(4), ${short('logger_name level_string thread_name arg0 arg1 arg2 arg3 caller_filename caller_class caller_method')})`,
    `create table logging_event_property (${reference}, ${short('mapped_key mapped_value')}, primary key (event_id, mapped_key))`,
    `create table logging_event_exception (${reference}, i smallint, ${short('trace_line')}, primary key (event_id, i))`,
  ];
}

/** Logs two events, and looks for them in those tables. */
export async function expectLogbackRows(query) {
  const log = getLogger('app');
  log.info('Order {} placed', 7);
  MDC.run({ user: 'ada', USER: 'root' }, () => log.error('Failed', new Error('x'.repeat(300))));
  await flush();
  const [first, second] = await query('select * from logging_event order by event_id');
  expect(first).to.include({ formatted_message: 'Order 7 placed', arg0: '7', arg1: null, reference_flag: 0 });
  expect(first).to.include({
    logger_name: 'app',
    level_string: 'INFO',
    caller_filename: 'logback-tables.mjs',
  });
  expect(second).to.include({ formatted_message: 'Failed', reference_flag: 3 });
  const of = (table, order) =>
    query(`select * from ${table} where event_id = ${second.event_id} order by ${order}`);
  const properties = await of('logging_event_property', 'mapped_value');
  expect(properties.map((row) => `${row.mapped_key}=${row.mapped_value}`)).to.deep.equal([
    'user=ada',
    'USER#1=root',
  ]);
  const lines = await of('logging_event_exception', 'i');
  expect(lines[0].trace_line).to.match(/^Error: xxx/);
  expect(lines[1].trace_line).to.include('logback-tables.mjs');
}
