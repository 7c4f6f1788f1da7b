/**
 * A server, real or fake, that the appender under test sends to.
 *
 * @example
 * const server: ContractServer = { port: 4560, messages: () => received, close: () => listener.close() };
 */
export interface ContractServer {
  /** Its TCP port on 127.0.0.1. */
  readonly port: number;
  /** The message texts that it has stored, in the order of their arrival. */
  messages(): readonly string[] | Promise<readonly string[]>;
  /** Stops the server. It may return a promise. */
  close(): unknown;
}

/**
 * Describes the appender that the delivery contract is to check.
 *
 * @example
 * const options: ContractOptions = {
 *   start: startBroker,
 *   appender: (port, attributes) => `<Bus name="out" port="${port}" ${attributes}/>`,
 *   rewrite: (chunk, relayPort, server) => replacePort(chunk, server.port, relayPort),
 * };
 */
export interface ContractOptions<Server extends ContractServer = ContractServer> {
  /** Starts a server that holds no messages. It is called for each check. */
  start(): Server | Promise<Server>;
  /**
   * Returns the XML of an appender named `out` that sends to `port` on 127.0.0.1 and has the given
   * attributes. The port is not the server's own: it belongs to a relay, by which the checks break the
   * network.
   */
  appender(port: number, attributes: string, server: Server): string;
  /** The path of the module that exports your plugin. Some checks load it in a child process. */
  module?: string;
  /** False for a protocol without replies, where an event counts as written once the system has taken it. */
  acknowledged?: boolean;
  /**
   * The name of the attribute that limits connecting. Giving it adds two checks: that a program can end while
   * connecting hangs, and while the server reads nothing. Appenders made by `deliverOverHttp` pass them.
   */
  connectTimeout?: string;
  /**
   * Changes the server's replies on their way back, for a protocol in which the server names its own port.
   */
  rewrite?(chunk: Buffer, relayPort: number, server: Server): Uint8Array;
}

/**
 * One check of the delivery contract.
 *
 * @example
 * test(check.name, check.run);
 */
export interface ContractCheck {
  /** A title for the test, such as "keeps events while the destination is down at the start". */
  readonly name: string;
  /** Runs the check and cleans up after it. It rejects with Node's `AssertionError` if the appender fails. */
  readonly run: () => Promise<void>;
}
