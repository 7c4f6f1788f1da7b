import { type Address } from '../../network/address';
import { PORT } from '../../databases/attributes';

/** The settings that are taken from the properties of an embedded Flume agent. */
export interface AgentProperties {
  /** Its Avro sinks, highest priority first. */
  readonly agents: Address[];
  readonly keyProvider: string | undefined;
  /** The names of the properties that have no effect. */
  readonly unused: string[];
}

/**
 * Reads Flume's properties, in both the forms that Log4j has had. Throws on a sink that cannot be sent to.
 */
export function readProperties(properties: readonly { name: string; value: string }[]): AgentProperties {
  const values = new Map(properties.map(({ name, value }) => [name, value.trim()]));
  const take = (matches: (name: string) => boolean): string | undefined => {
    const [name = '', value] = [...values].find(([each]) => matches(each)) ?? [];
    values.delete(name);
    return value;
  };
  const sinks = take((name) => name === 'sinks')?.match(/\S+/g) ?? [];
  const agents = sinks.map((sink) => {
    const setting = (key: string): string | undefined =>
      take((name) => name.replace(/^sinks\./, '') === `${sink}.${key}`);
    const [type = 'avro', host, port] = [setting('type'), setting('hostname'), Number(setting('port'))];
    if (
      type.toLowerCase() !== 'avro' ||
      !host ||
      !(Number.isInteger(port) && port >= PORT.min && port <= PORT.max)
    )
      throw new Error(`the sink "${sink}" must be of type avro, and have a hostname and a port`);
    if (setting('ssl')?.toLowerCase() === 'true')
      throw new Error(`the sink "${sink}" asks for TLS, which this appender does not have`);
    const priority = Number(take((name) => name.endsWith(`processor.priority.${sink}`))) || 0;
    return { host, port, priority };
  });
  const keyProvider = take((name) => name.toLowerCase() === 'keyprovider');
  return { agents: agents.sort((a, b) => b.priority - a.priority), keyProvider, unused: [...values.keys()] };
}
