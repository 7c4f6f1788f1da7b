import { isPlainObject } from '../../../message/simplify';
import { describeFailure } from '../../../status/status-logger';
import { missingDriver, registeredDriver } from '../../delivery/driver';
import { BlanketRefusal, Refusal, type Transport, type Verdicts } from '../../delivery/transport';
import { parseStored } from '../record';
import { hasMethod } from '../registered';
import { fullWidth, withSafeKeys } from './provider';

interface Collection {
  insertMany(documents: object[], options: object): Promise<unknown>;
}

interface Db {
  collection(name: string): Collection;
  createCollection(name: string, options: object): Promise<unknown>;
}

interface Client {
  db(name?: string): Db;
  on(event: 'error', listener: () => void): Client;
  close(): Promise<void>;
}

interface Driver {
  MongoClient: new (url: string, options: object) => Client;
  ObjectId: new (hex: string) => object;
  BSON: { calculateObjectSize(document: object): number };
}

interface MongoError {
  code?: number;
  writeErrors?: { index: number; code: number; errmsg?: string }[];
  result?: { getWriteConcernError?(): unknown };
}

/** Says where documents are stored. With a `factory`, the URL and the account are not used. */
export interface MongoOptions {
  readonly url: string;
  readonly auth: object | undefined;
  readonly factory: (() => () => unknown) | undefined;
  readonly database: string | undefined;
  readonly collection: string;
  readonly cappedSize: number | undefined;
  readonly writeConcern: object | undefined;
}

const UNAUTHORIZED = 13;
const AUTHENTICATION_FAILED = 18;
const NAMESPACE_EXISTS = 48;
const DUPLICATE_KEY = 11_000;
/**
 * The codes for which a single document is retried, because it is not at fault. The codes that do blame a
 * document cannot be listed instead, as every kind of index has its own.
 */
const PASSING = [
  // The network or a time limit
  ...[6, 7, 24, 50, 89, 262, 9001],
  // A server that stops, or an election
  ...[91, 133, 134, 189, 10_107, 11_600, 11_601, 11_602, 13_435, 13_436],
  // Chunks that move between shards, or another writer
  ...[46, 63, 82, 112, 117, 150, 249, 13_388],
  // No memory, writes that are blocked, a quota, a full disk, and Cosmos DB's rate limit
  ...[146, 371, 8000, 14_031, 16_500],
];
const MAX_DOCUMENT = 16 * 2 ** 20;
/** The driver keeps the process alive while it looks for a server or is connected, so both are kept short. */
const PATIENCE = 2000;

function loadDriver(): Driver {
  try {
    return (
      registeredDriver('mongodb') ??
      (typeof __webpack_require__ === 'function' ? __non_webpack_require__('mongodb') : require('mongodb'))
    );
  } catch (error) {
    throw missingDriver(error, 'mongodb');
  }
}

/**
 * Gives short time limits, unless the URL sets its own. Closing a client does not end a socket that is still
 * in its handshake, so that must time out.
 */
function timeLimits(url: string): object {
  const unset = ['serverSelectionTimeoutMS', 'connectTimeoutMS'].filter(
    (name) => !new RegExp(`[?&]${name}=`, 'i').test(url),
  );
  return Object.fromEntries(unset.map((name) => [name, PATIENCE]));
}

/**
 * Escapes a key. MongoDB would read a dot as a path, a leading `$` as an operator, and `_bsontype` as one of
 * the driver's own classes.
 */
function safeKey(key: string): string {
  return key.replace(/^\$|\.|^_(?=bsontype$)/g, fullWidth).replaceAll('\0', '\ufffd');
}

function safeValue(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(safeValue);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(
    Object.entries(withSafeKeys(value, safeKey)).map(([key, each]) => [key, safeValue(each)]),
  );
}

function verdictsOf(error: unknown): Verdicts {
  const { code, writeErrors, result } = Object(error) as MongoError;
  if (code === AUTHENTICATION_FAILED || code === UNAUTHORIZED)
    throw new BlanketRefusal(describeFailure(error));
  if (!Array.isArray(writeErrors) || writeErrors.length === 0 || result?.getWriteConcernError?.())
    throw error;
  const verdicts: Error[] = [];
  for (const { index, code: fault, errmsg = `error ${fault}` } of writeErrors) {
    // An earlier attempt stored the document, and its answer was lost.
    if (fault === DUPLICATE_KEY && /index: (\S*\$)?_id_ /.test(errmsg)) continue;
    verdicts[index] = PASSING.includes(fault) ? new Error(errmsg) : new Refusal(errmsg);
  }
  return verdicts;
}

/** Inserts documents into a collection. */
export function mongoTransport(
  options: MongoOptions,
): Pick<Transport<string>, 'send' | 'disconnect' | 'idleTimeout'> {
  const { MongoClient, ObjectId, BSON } = loadDriver();
  const { url, auth, factory, database, collection, cappedSize, writeConcern } = options;
  let own: Client | undefined;
  let given: unknown;
  let mayBeMissing = cappedSize !== undefined;

  /**
   * The client emits an error for a server that is too old or too new. The insert then fails with the same.
   */
  function createClient(): Client {
    return new MongoClient(url, { ...timeLimits(url), ...(auth && { auth }) }).on('error', () => {});
  }

  async function open(): Promise<Db> {
    const handle = factory ? (given ??= await factory()()) : (own ??= createClient());
    const db = hasMethod(handle, 'db') ? (handle as Client).db(database) : (handle as Db);
    if (!hasMethod(db, 'collection'))
      throw new Error('the registered factory must give a Db or a MongoClient');
    if (mayBeMissing)
      await db.createCollection(collection, { capped: true, size: cappedSize }).catch((error: MongoError) => {
        if (error.code !== NAMESPACE_EXISTS) throw error;
      });
    mayBeMissing = false;
    return db;
  }

  function documentOf(payload: string): object {
    const { _id, ...rest } = parseStored<{ _id: string; date?: unknown }>(payload);
    const document = { _id: new ObjectId(_id), ...(safeValue(rest) as object) };
    if (BSON.calculateObjectSize(document) >= MAX_DOCUMENT)
      throw new Refusal("the event is over MongoDB's 16 MB");
    return document;
  }

  return {
    idleTimeout: factory ? undefined : PATIENCE,
    async send(batch) {
      const documents = batch.map(documentOf);
      try {
        await (
          await open()
        )
          .collection(collection)
          .insertMany(documents, { ordered: false, ...(writeConcern && { writeConcern }) });
        return [];
      } catch (error) {
        return verdictsOf(error);
      }
    },
    async disconnect() {
      const client = own;
      own = undefined;
      await client?.close();
    },
  };
}
