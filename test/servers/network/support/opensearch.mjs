import { Daemon, freePort, fromConda } from '../../support/daemon.mjs';

/** The most bytes that the server takes in a request. */
export const MAX_REQUEST = 200_000;

/** conda-forge's OpenSearch, which has no security plugin. `request` gives the answer's JSON, or throws. */
export async function startOpenSearch() {
  const server = new Daemon(await freePort(), { unprivileged: true });
  const { folder, port } = server;
  const settings = {
    'discovery.type': 'single-node',
    'network.host': '127.0.0.1',
    'http.port': port,
    'transport.port': await freePort(),
    'path.data': `${folder}/data`,
    'path.logs': `${folder}/logs`,
    'http.max_content_length': `${MAX_REQUEST}b`,
    // The tests must not depend on how full the machine's disk is.
    'cluster.routing.allocation.disk.threshold_enabled': false,
  };
  server.write({
    'config/opensearch.yml': JSON.stringify(settings),
    'config/jvm.options': [
      '-javaagent:agent/opensearch-agent.jar',
      '-Xmx512m',
      '-XX:+UseSerialGC',
      '-XX:TieredStopAtLevel=1',
      `-Djava.io.tmpdir=${folder}`,
    ].join('\n'),
    'config/log4j2.properties':
      'appender.out.type=Console\nappender.out.name=out\nrootLogger.level=warn\nrootLogger.appenderRef.out.ref=out\n',
  });
  server.variables = {
    OPENSEARCH_JAVA_HOME: fromConda('opensearch/lib/jvm'),
    OPENSEARCH_PATH_CONF: `${folder}/config`,
    OPENSEARCH_TMPDIR: folder,
  };
  server.url = `http://127.0.0.1:${port}`;
  server.request = async (method, path, body) => {
    const headers = { 'content-type': 'application/json', connection: 'close' };
    const answer = await fetch(`${server.url}/${path}`, { method, headers, body: JSON.stringify(body) });
    if (!answer.ok) throw new Error(`${method} ${path}: ${await answer.text()}`);
    return answer.json();
  };
  server.start = () =>
    server.launch(fromConda('opensearch/bin/opensearch'), [], () =>
      server.request('GET', '_cluster/health?wait_for_status=yellow&timeout=1s'),
    );
  await server.start();
  return server;
}
