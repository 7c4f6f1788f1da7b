const { getLogger } = require('logwright');

const log = getLogger('shop');
const instance = process.env.NODE_APP_INSTANCE;
for (let line = 0; line < 200; line++) log.info('instance {} line {}', instance, line);
log.error('instance {} is done', instance);
setInterval(() => undefined, 60_000);
