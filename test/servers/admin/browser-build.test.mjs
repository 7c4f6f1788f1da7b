import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterTest, closeAll, listen } from '../../integrations/serving.mjs';
import { until } from '../../support/logging.mjs';
import { ROOT } from '../../support/process.mjs';
import { launchBrowser } from './browser.mjs';

const FILES = {
  '/': '<link rel="icon" href="data:,"><script type="module" src="/shop/cart.js"></script>',
  '/logwright.js': readFileSync(join(ROOT, 'dist/bundles/browser.mjs')),
  '/worker.js': "import { getLogger } from '/logwright.js'; getLogger('worker').warn('In a {}', 'worker');",
  '/shop/cart.js': `import { getLogger, MDC } from '/logwright.js';
    const log = getLogger(import.meta);
    const request = new Request('/pay', { headers: { authorization: 'Bearer secret' } });
    MDC.run({ id: 7 }, () => log.info('Clicked {}', document.body, { window, request }));
    log.error('Failed', new TypeError('no'));
    new Worker('/worker.js', { type: 'module' });`,
};

describe('the browser build in Chromium', () => {
  afterEach(closeAll);

  it('logs from a page and from a worker', async () => {
    const url = await listen((request, response) => {
      response
        .setHeader('content-type', request.url === '/' ? 'text/html' : 'text/javascript')
        .end(FILES[request.url]);
    });
    const browser = await launchBrowser();
    afterTest(() => browser.close());
    const page = await browser.newPage();
    const [messages, errors] = [[], []];
    page.on('console', (message) => messages.push(message)).on('pageerror', (error) => errors.push(error));
    await page.goto(url);
    await until(() => messages.length === 3 || errors.length > 0, 60_000);

    expect(errors).to.eql([]);
    expect(messages.map((message) => message.type())).to.eql(['info', 'error', 'warning']);
    expect(await Promise.all(messages[0].args().map((arg) => arg.jsonValue()))).to.eql([
      'INFO shop.cart - Clicked [HTMLBodyElement]',
      {
        id: 7,
        window: '[Window]',
        request: { method: 'GET', url: `${url}/pay`, headers: { authorization: '[REDACTED]' } },
      },
    ]);
    expect(messages[1].text()).to.contain('ERROR shop.cart - Failed TypeError: no');
    expect(messages[2].text()).to.equal('WARN worker - In a worker');
  });
});
