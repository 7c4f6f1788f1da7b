import { isPromise } from 'node:util/types';
import { attr } from '../../plugins/attributes';
import { definePlugin } from '../../plugins/plugin';
import { describeFailure } from '../../status/status-logger';
import { deliver } from '../delivery/deliver';
import { type Attempt, Refusal, type Verdicts } from '../delivery/transport';
import { databaseAttributes } from './attributes';
import { includeLocation, parseStored, type StoredEvent, storedEvent } from './record';
import { expectRegistered } from './registered';
import { verdictOf } from './sql/errors';

type Mapper = (event: StoredEvent) => unknown;
type Save = (entities: unknown[], attempt: Attempt) => unknown;

function functionOf<T>(registered: unknown, attribute: string): T {
  if (typeof registered !== 'function')
    throw new Error(`what is registered for ${attribute} must be a function`);
  return registered as T;
}

function mapperOf(registered: unknown): Mapper {
  const mapper = functionOf<Mapper>(registered, 'entityClassName');
  const isClass = /^class\b/.test(Function.prototype.toString.call(mapper));
  return isClass ? (event) => Reflect.construct(mapper, [event]) : mapper;
}

async function saveAll(
  batch: readonly string[],
  map: Mapper,
  save: Save,
  attempt: Attempt,
): Promise<Verdicts> {
  const entities: unknown[] = [];
  const verdicts: Error[] = [];
  for (const [index, payload] of batch.entries()) {
    try {
      const entity = map(parseStored<StoredEvent>(payload));
      // Some ORMs' entities have a `then` of their own, which saves them.
      entities.push(isPromise(entity) ? await entity : entity);
    } catch (error) {
      verdicts[index] = new Refusal(`the entity mapper threw: ${describeFailure(error)}`);
    }
  }
  attempt.signal.throwIfAborted();
  try {
    if (entities.length > 0) await save(entities, attempt);
  } catch (error) {
    throw verdictOf(error);
  }
  return verdicts;
}

export const jpaAppender = definePlugin({
  kind: 'appender',
  name: 'JPA',
  summary: "Stores events through any ORM, by two functions of the application's.",
  attributes: {
    entityClassName: attr
      .object<unknown>(
        'The name under which a class or a function is registered that makes an entity of an event.',
      )
      .required(),
    persistenceUnitName: attr
      .object<unknown>(
        'The name under which a function is registered that saves an array of entities, all or none.',
      )
      .required(),
    includeLocation,
    ...databaseAttributes,
  },
  create(settings, context) {
    const find = (): [Mapper, Save] => [
      mapperOf(settings.entityClassName()),
      functionOf(settings.persistenceUnitName(), 'persistenceUnitName'),
    ];
    expectRegistered(find, context);
    if (settings.includeLocation) context.useLocation();
    return deliver<string>(
      {
        kind: 'stored event',
        destination: 'the registered persistence unit',
        encode: (event) => JSON.stringify(storedEvent(event, settings.includeLocation)),
        send: (batch, attempt) => saveAll(batch, ...find(), attempt),
      },
      settings,
      context,
    );
  },
});
