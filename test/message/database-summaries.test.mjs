import { expect } from 'chai';
import { getLogger } from 'logwright';
import { lines, usePattern } from '../support/logging.mjs';

// These stand-ins have the shapes of the objects of MongoDB's driver and of Mongoose, which are not installed here.
class MongoCredentials {
  username = 'ann';
  password = 'hunter2';
  mechanismProperties = { AWS_SESSION_TOKEN: 'hunter2' };
}
const options = Object.assign(Object.create(null), {
  hosts: [{ host: 'db' }],
  credentials: new MongoCredentials(),
  serverSelectionTimeoutMS: 30_000,
  proxyPassword: 'hunter2',
  key: 'hunter2',
});
class OrderedBulkOperation {
  collection = { namespace: 'shop.orders' };
  isOrdered = true;
  s = { options };
  length = 2;
  insert() {}
  execute() {}
}
class Query {
  model = { modelName: 'User' };
  op = 'find';
  _conditions = { name: 'ann', resetToken: 'hunter2' };
  schema = { paths: 'x'.repeat(9000) };
  getFilter() {}
  exec() {}
}

describe("MongoDB's and Mongoose's objects", () => {
  for (const [value, summary] of [
    [options, '{"hosts":[{"host":"db"}],"username":"ann"}'],
    [options.credentials, '{"username":"ann","password":"[REDACTED]"}'],
    [new OrderedBulkOperation(), '{"namespace":"shop.orders","isOrdered":true,"operations":2}'],
    [new Query(), '{"model":"User","op":"find","filter":{"name":"ann","resetToken":"[REDACTED]"}}'],
  ])
    it(`are summed up as ${summary}`, () => {
      usePattern('%m%n');
      const log = getLogger('app');
      log.info('a', { value });
      log.info('{}', value);
      log.info('a', value);
      expect(lines().slice(0, 2)).to.eql([`a value=${summary}`, summary]);
      expect(lines()[2]).to.not.contain('hunter2');
    });
});
