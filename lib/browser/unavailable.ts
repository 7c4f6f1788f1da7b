// The exports that need Node. One that is called only for its effect warns and does nothing, so that a module
// which the server shares with the page still loads. One that would have to invent its result throws.
import { status } from './stand-ins/status/status-logger';

const explain = (name: string): string => `${name} is not available in a browser or an edge runtime`;

const ignored =
  <Result>(name: string, result?: Result) =>
  (): Result | undefined => {
    status.warn('browser', explain(name));
    return result;
  };

const refused = (name: string) => (): never => {
  throw new Error(`logwright: ${explain(name)}`);
};

/** An object whose methods are all made by `make`. */
const allMethods = (name: string, make: (name: string) => unknown): object =>
  new Proxy(
    {},
    { get: (_, key) => (typeof key === 'string' && key !== 'then' ? make(`${name}.${key}`) : undefined) },
  );

const done = Promise.resolve();
const remover = (): void => undefined;

export const configure = ignored('configure');
export const configureFromUrl = ignored('configureFromUrl', done);
export const reload = ignored('reload', done);
export const reopen = ignored('reopen', done);
export const addDeliveryListener = ignored('addDeliveryListener', remover);
export const registerPlugin = ignored('registerPlugin', remover);
export const registerObject = ignored('registerObject', remover);
export const statusLogger = allMethods('statusLogger', (name) =>
  /entries|getLevel/.test(name) ? refused(name) : ignored(name, remover),
);

export const checkConfiguration = refused('checkConfiguration');
export const metrics = refused('metrics');
export const definePlugin = refused('definePlugin');
export const attr = allMethods('attr', refused);
export const child = allMethods('child', refused);

/** Nothing throws this here. It is exported so that `instanceof` works. */
export class ConfigurationError extends Error {}
