import { expect } from 'chai';
import express from 'express';
import { getLogger, getMarker } from 'logwright';
import { requestLogging } from 'logwright/express';
import { once } from 'node:events';
import { read, until, useLayout } from '../../support/logging.mjs';

describe('an access event in the pretty format', () => {
  for (const top of ['', '<Redaction keys="card"/>'])
    it(`shows what was asked for, and not the routine fields${top && ', with redaction'}`, async () => {
      useLayout('<PrettyLayout/>', { top });
      const options = { requestHeaders: ['x-shop'], responseBody: true, fields: () => ({ tenant: 'acme' }) };
      const app = express().use(requestLogging(options), (_, response) => response.json({ total: 17 }));
      const server = app.listen(0, '127.0.0.1');
      await once(server, 'listening');
      try {
        await fetch(`http://127.0.0.1:${server.address().port}/orders`, { headers: { 'x-shop': 'north' } });
        const text = await until(() => read());
        for (const fact of ['GET /orders 200', 'north', 'total', 'tenant=acme'])
          expect(text).to.contain(fact);
        expect(text).to.not.match(/marker=|status_code|user_agent/);
      } finally {
        server.close();
      }
    });

  it("leaves the application's own use of the marker as it is", () => {
    useLayout('<PrettyLayout/>');
    getLogger('app').info(getMarker('ACCESS'), 'Opened', { method: 'badge' });
    expect(read()).to.contain('method=badge').and.contain('marker=ACCESS');
  });
});
