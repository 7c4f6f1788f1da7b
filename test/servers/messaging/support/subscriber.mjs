import { connect } from 'node:net';
import { until } from '../../../support/logging.mjs';
import { PASSWORD } from '../../support/daemon.mjs';

/** Subscribes to a destination. The `frames` that come have `headers` and a `body`. */
export async function subscribe({ port }, destination) {
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  const all = [];
  let text = '';
  socket.setEncoding('latin1').on('data', (chunk) => {
    text += chunk;
    for (let head; (head = /^\n*(\w+)\n([^]*?)\n\n/.exec(text));) {
      const headers = Object.fromEntries(head[2].split('\n').map((line) => line.split(':')));
      const end = text.indexOf('\0', head[0].length + Number(headers['content-length'] ?? 0));
      if (end < 0) return;
      all.push({ command: head[1], headers, body: Buffer.from(text.slice(head[0].length, end), 'latin1') });
      text = text.slice(end + 1);
    }
  });
  socket.write(`CONNECT\naccept-version:1.2\nhost:/\nlogin:logger\npasscode:${PASSWORD}\n\n\0`);
  socket.write(`SUBSCRIBE\nid:1\ndestination:${destination}\nreceipt:1\n\n\0`);
  await until(() => all.some(({ command }) => command === 'RECEIPT'));
  const frames = () => all.filter(({ command }) => command === 'MESSAGE');
  return {
    port,
    frames,
    messages: () => frames().map(({ body }) => `${body}`),
    close: () => socket.destroy(),
  };
}
