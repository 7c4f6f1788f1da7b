import { expect } from 'chai';
import { AvroReader } from '../../../dist/appenders/messaging/flume/avro.js';

describe('the reader of Avro', () => {
  it('passes over metadata in both forms of a block', () => {
    const [counted, sized] = [
      [2, 2, 0x61, 2, 0x62],
      [1, 8, 2, 0x63, 2, 0x64],
    ];
    const reader = new AvroReader(Buffer.of(...counted, ...sized, 0, 0x80, 1));
    reader.skipMap();
    expect(reader.number()).to.equal(64);
  });

  it('refuses a length that is negative or past the end', () => {
    for (const bytes of [[1], [4, 0x61], [0x80]])
      expect(() => new AvroReader(Buffer.from(bytes)).bytes()).to.throw('not Avro');
  });
});
