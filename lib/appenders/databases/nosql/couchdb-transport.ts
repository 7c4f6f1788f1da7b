import { type ConnectionReports, Refusal, type Transport } from '../../delivery/transport';
import { Endpoint } from '../../network/http/endpoint';
import { httpAttributes, type HttpSettings } from '../../network/http/settings';
import { expectSuccess, isPassing } from '../../network/http/status';

interface Outcome {
  id?: string;
  error?: string;
  reason?: string;
}

const FINAL_ERRORS = ['forbidden', 'unauthorized', 'document_too_large'];

/**
 * Replaces lone surrogates, which CouchDB's parser refuses. They are the only surrogates that
 * `JSON.stringify` escapes.
 */
function wellFormed(json: string): string {
  return json.replace(/\\\\|\\ud[89a-f]../g, (escape) => (escape === '\\\\' ? escape : '\ufffd'));
}

function verdictOf(outcome: Outcome | undefined): Error | undefined {
  if (!outcome) return new Error('the answer says nothing of the document');
  const { error, reason } = outcome;
  // A conflict means that an earlier attempt stored the document, and its answer was lost.
  if (!error || error === 'conflict') return undefined;
  return new (FINAL_ERRORS.includes(error) ? Refusal : Error)(`${error}: ${reason}`);
}

/** Posts documents to a database's `_bulk_docs`. */
export function couchTransport(
  database: URL,
  { username, password, ssl, proxy }: Pick<HttpSettings, 'username' | 'password' | 'ssl' | 'proxy'>,
  reports: ConnectionReports,
): Omit<Transport<string>, 'kind' | 'encode'> {
  const url = Object.assign(new URL(database), {
    pathname: database.pathname.replace(/\/?$/, '/_bulk_docs'),
  });
  const usual = Object.fromEntries(
    Object.entries(httpAttributes).map(([key, { spec }]) => [key, spec.fallback]),
  );
  const settings = { ...(usual as HttpSettings), username, password, ssl, proxy, headers: [] };
  const headers = { 'content-type': 'application/json', accept: 'application/json' };
  const endpoint = new Endpoint(url, headers, settings, reports);
  return {
    destination: endpoint.destination,
    address: endpoint.address,
    secrets: endpoint.secrets,
    async send(batch, attempt) {
      const answer = await endpoint.send(Buffer.from(`{"docs":[${wellFormed(batch.join())}]}`), attempt);
      // A database that does not exist may still be created, so a 404 is retried.
      expectSuccess(answer, (status) => status === 404 || isPassing(status));
      const outcomes = new Map(
        (JSON.parse(answer.body) as Outcome[]).map((outcome) => [outcome.id, outcome]),
      );
      return batch.map((payload) => verdictOf(outcomes.get((JSON.parse(payload) as { _id: string })._id)));
    },
    disconnect: () => endpoint.disconnect(),
  };
}
