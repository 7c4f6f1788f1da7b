// Milliseconds from the first line of a program until its first log line is written. Node's own start is not in it.
const started = process.hrtime.bigint();
const [subject, file] = process.argv.slice(2);
if (subject === 'pino') {
  const pino = require('pino');
  pino({ base: undefined }, pino.destination({ dest: file, sync: true })).info('Order placed and confirmed');
} else {
  require('logwright').getLogger('shop.orders').info('Order placed and confirmed');
}
const milliseconds = Number(process.hrtime.bigint() - started) / 1e6;
console.error(milliseconds);
