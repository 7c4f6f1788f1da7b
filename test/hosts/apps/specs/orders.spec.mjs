// Both Vitest and Jest run this file, with their global test functions.
/* global expect */
import { getLogger, MDC } from 'logwright';
import { capture } from 'logwright/testing';

const log = getLogger('shop');

it('prints under its own name', () => {
  log.warn('Stock is low');
});

it('captures events', async () => {
  const logs = await capture(() => MDC.run({ id: 7 }, async () => log.debug('Order {Id}', await 7)));
  expect(logs.assertLogged({ mdc: { id: 7 } }).message).toBe('Order 7');
});

it('is seen by a replaced console method', () => {
  const { error } = console;
  const seen = [];
  console.error = (text) => seen.push(text);
  log.error('Payment failed');
  console.error = error;
  expect(seen).toEqual(['ERROR shop Payment failed']);
});
