import { Daemon, freePort, fromConda, PASSWORD } from '../../support/daemon.mjs';

/** The most bytes that the server takes in a document. */
export const MAX_DOCUMENT = 100_000;

/** conda-forge's CouchDB, with the account `logger`. `request` gives the answer's JSON. */
export async function startCouchDb() {
  const server = new Daemon(await freePort());
  const { folder, port } = server;
  server.write({
    // With no node name, Erlang starts no name server and opens no other port.
    'vm.args': '+Bd -noinput +S 1 +sbwt none +sbwtdcpu none +sbwtdio none\n',
    'local.ini': `[couchdb]
single_node = true
database_dir = ${folder}/data
view_index_dir = ${folder}/data
max_document_size = ${MAX_DOCUMENT}
[cluster]
q = 1
[smoosh]
state_dir = ${folder}
[chttpd]
bind_address = 127.0.0.1
port = ${port}
[admins]
logger = ${PASSWORD}
`,
  });
  server.variables = {
    HOME: folder,
    COUCHDB_ARGS_FILE: `${folder}/vm.args`,
    COUCHDB_INI_FILES: `${fromConda('couchdb/lib/couchdb/etc/default.ini')} ${folder}/local.ini`,
  };
  const headers = { authorization: `Basic ${btoa(`logger:${PASSWORD}`)}`, connection: 'close' };
  server.request = async (method, path, body) => {
    const answer = await fetch(`http://127.0.0.1:${port}/${path}`, {
      method,
      headers: { ...headers, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    return answer.json();
  };
  server.start = () =>
    server.launch(fromConda('couchdb/bin/couchdb'), [], async () => {
      if ((await server.request('GET', '_users')).error) throw new Error('it is still setting itself up');
    });
  await server.start();
  return server;
}
