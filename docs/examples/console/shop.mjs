// The events of the picture in the README: an Express shop takes two orders, and one payment fails.
import express from 'express';
import { getLogger, MDC } from 'logwright';
import { once } from 'node:events';

const [server, orders, db] = ['server', 'shop.orders', 'shop.db'].map((name) => getLogger(name));

function callGateway() {
  throw Object.assign(new Error('socket hang up'), { code: 'ECONNRESET' });
}

function chargeCard(order) {
  try {
    if (order.id === 1043) callGateway();
  } catch (cause) {
    throw new Error('the card was not charged', { cause });
  }
}

function placeOrder(request, response) {
  const order = { id: Number(request.params.id), total: 28.5 };
  try {
    db.debug('Query ran', { table: 'carts', rows: 3, ms: 1.8 });
    chargeCard(order);
    const address = { street: '12 Rue des Lilas', city: 'Lyon', country: 'FR' };
    const items = [
      { sku: 'A-7', quantity: 2, gift: false },
      { sku: 'C-31', quantity: 1, gift: true },
    ];
    orders.info('Order {} placed', order.id, { total: order.total, shipment: { address, items } });
    orders.warn('Stock is low', { item: { sku: 'A-7', left: 2 } });
  } catch (error) {
    orders.error('Payment failed', { orderId: order.id }, error);
  }
  response.end();
}

let requests = 40;
const listener = express()
  .use((request, response, next) => MDC.run({ requestId: `r-${++requests}` }, next))
  .post('/orders/:id', placeOrder)
  .listen(0, '127.0.0.1');
await once(listener, 'listening');
const { port } = listener.address();
server.info('Listening', { port, env: 'development' });
for (const id of [1042, 1043]) await fetch(`http://127.0.0.1:${port}/orders/${id}`, { method: 'POST' });
listener.close();
