import { expect } from 'chai';
import { configure, getLogger, shutdown } from 'logwright';
import { once } from 'node:events';
import { createServer } from 'node:tls';
import { problemsOf, xmlOf } from '../../support/logging.mjs';
import { serverKeys, trusting } from './certificates.mjs';

const socketOf = (port, parameters) =>
  xmlOf(
    `<Socket name="out" host="127.0.0.1" port="${port}">${trusting('', `<parameters>${parameters}</parameters>`)}</Socket>`,
  );

/** The protocol and the cipher suite that a server agrees on with an appender. */
async function negotiated(parameters, keys = serverKeys()) {
  const server = createServer(keys, (socket) => socket.on('error', () => {}).resume());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    configure({ xml: socketOf(server.address().port, parameters) });
    getLogger().info('hi');
    const [socket] = await once(server, 'secureConnection');
    return `${socket.getProtocol()} ${socket.getCipher().standardName}`;
  } finally {
    await shutdown();
    server.close();
  }
}

describe("Logback's <parameters> of TLS", () => {
  it('choose the protocol and the cipher suites by their Java names', async () => {
    const parameters = `<excludedProtocol>SSLv3</excludedProtocol><excludedProtocol>.*1\\.3</excludedProtocol>
      <includedCipherSuites>TLS_ECDHE_.*_GCM_.*</includedCipherSuites><excludedCipherSuites>.*_AES_128_.*</excludedCipherSuites>`;
    expect(await negotiated(parameters)).to.match(/^TLSv1\.2 TLS_ECDHE_\w+_WITH_AES_256_GCM_SHA384$/);
  });

  it("can turn off the check of the server's name", async () => {
    const parameters = '<hostnameVerification>false</hostnameVerification>';
    expect(await negotiated(parameters, serverKeys('other'))).to.match(/^TLSv1\.3 /);
  });

  it('are an error if they leave nothing to offer', () => {
    expect(problemsOf(socketOf(1, '<includedProtocols>TLSv1</includedProtocols>')).join()).to.contain(
      'leave neither',
    );
    expect(problemsOf(socketOf(1, '<includedCipherSuites>.*RC4.*</includedCipherSuites>')).join()).to.contain(
      'leave no cipher suite',
    );
  });
});
