// What is logged. Each entry makes the function that logs event number `i`, and names values that every line must
// hold (`shows`) or must not hold (`hides`).
const TEXT = 'Order placed and confirmed';
const CONTEXT = { requestId: 'b7e2c9d1-4f3a', user: 'ann', tenant: 'acme', region: 'eu-1', route: '/orders' };
const USERS = ['ann', 'bob', 'cy', 'dee'];

function mixed(subject) {
  const sites = Array.from({ length: 200 }, (_, site) => {
    const log = subject.logger(`part.${site % 4}.site${site}`);
    const [text, template] = [
      `Step ${site} is done`,
      `Step ${site} took ${subject.placeholder} ms for ${subject.placeholder}`,
    ];
    const [key, child] = [`key${site}`, log.child({ component: `c${site}` })];
    return [
      () => log.info(text),
      (i) => log.info(template, i, USERS[i & 3]),
      (i) => subject.withFields(log, text, { [key]: i, user: USERS[i & 3] }),
      () => child.info(text),
      (i) => (log.debug(template, i, i), log.warn(text)),
    ][site % 5];
  });
  return (i) => sites[i % sites.length](i);
}

/**
 * Sixty call sites, each with an object literal of its own, as a real program has. They hold two to six fields,
 * and every fourth has a list and every third a fraction.
 */
function shapes({ withFields }, log) {
  const kinds = ['i', 'USERS[i & 3]', '(i & 1) === 0', '"eu-west-1"'];
  const makers = Array.from({ length: 60 }, (_, shape) => {
    const members = Array.from(
      { length: 2 + (shape % 3) },
      (_, field) => `field${shape}_${field}: ${kinds[(shape + field) % kinds.length]}`,
    );
    if (shape % 3 === 0) members.push('ratio: (i % 1000) / 8 + 0.01');
    if (shape % 4 === 0) members.push('items: [USERS[i & 3], "spare"]');
    return new Function('USERS', `return (i) => ({ ${members.join(', ')} })`)(USERS);
  });
  return (i) => withFields(log, TEXT, makers[i % makers.length](i));
}

const calls = {
  threeFields: {
    shows: ['"paid":true'],
    make:
      ({ withFields }, log) =>
      (i) =>
        withFields(log, TEXT, { orderId: i, user: USERS[i & 3], paid: true }),
  },
  shapes: { shows: ['"field'], make: shapes },
  secrets: {
    shows: ['"name":"', 'example.com'],
    hides: ['hunter2', 'Bearer', 'sid='],
    make:
      ({ withFields }, log) =>
      (i) =>
        withFields(log, TEXT, {
          user: { id: i, name: USERS[i & 3], email: 'ann@example.com', password: 'hunter2' },
          headers: {
            host: 'shop.example.com',
            accept: 'application/json',
            authorization: 'Bearer 8f14e45fceea167a',
            cookie: 'sid=c9f0f895fb98ab91',
          },
        }),
  },
  plain: { shows: [TEXT], make: (_, log) => () => log.info(TEXT) },
  arguments: {
    shows: ['placed by'],
    make({ placeholder }, log) {
      const text = `Order ${placeholder} placed by ${placeholder}`;
      return (i) => log.info(text, i, USERS[i & 3]);
    },
  },
  fields: {
    shows: ['"total":19.99', '"paid":true'],
    make:
      ({ withFields }, log) =>
      (i) =>
        withFields(log, TEXT, { orderId: i, user: USERS[i & 3], total: 19.99, paid: true }),
  },
  child: {
    shows: ['"service":"checkout"'],
    make(_, log) {
      const child = log.child({ service: 'checkout', version: '1.4.2', shard: 7 });
      return () => child.info(TEXT);
    },
  },
  context: {
    shows: ['"route":"/orders"'],
    inContext: true,
    make: (_, _log, current) => () => current().info(TEXT),
  },
  nested: {
    shows: ['"city":"Berlin"'],
    make:
      ({ withFields }, log) =>
      (i) =>
        withFields(log, TEXT, {
          order: {
            id: i,
            items: [
              { sku: 'A-1', count: 2 },
              { sku: 'B-22', count: 1 },
            ],
            address: { city: 'Berlin', zip: '10115' },
          },
        }),
  },
  error: {
    shows: ['card declined', '    at '],
    make({ withError }, log) {
      const errors = Array.from({ length: 1000 }, () => new Error('card declined'));
      return (i) => withError(log, 'Payment failed', errors[i % errors.length]);
    },
  },
  disabled: {
    shows: [],
    silent: true,
    make: (_, log) => (i) => log.debug('Order {} placed by {}', i, USERS[i & 3]),
  },
  loggers: {
    shows: [TEXT],
    make(subject) {
      const loggers = Array.from({ length: 10_000 }, (_, index) => subject.logger(`shop.n${10_000 + index}`));
      return (i) => loggers[i % loggers.length].info(TEXT);
    },
  },
  mixed: { shows: ['Step '], make: mixed },
};

module.exports = { calls, CONTEXT };
