import { copyFields, type Fields } from '../../../context/properties';
import type { LogEvent } from '../../../core/event';
import { Lazy } from '../../../message/lazy';
import { isPlainObject } from '../../../message/simplify';
import { attr, type Attribute } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { definePlugin } from '../../../plugins/plugin';
import { type Member, type Node, object } from '../engine/nodes';
import { ValueEncoder } from '../engine/value-encoder';
import { IGNORE, PACKAGE } from './elements';

/** The facts that a provider needs about the encoder which contains it. */
export interface EncoderScope {
  /** Whether some provider shows the fields that are not structured arguments. */
  readonly others: boolean;
  /** Whether the encoder is one for access events. */
  readonly access: boolean;
}

/** A built-in provider, which adds members to the JSON object that contains it. */
export interface Provider {
  members(scope: EncoderScope): Member[];
  /** Which of the event's fields it shows: the structured arguments, or the others. */
  readonly shows?: 'arguments' | 'others';
  /** Whether it writes those fields under their own names, directly in the containing object. */
  readonly unchanged?: boolean;
}

/** The function that a user's plugin of kind `provider` creates. */
export type UsersProvider = (event: LogEvent) => Fields | undefined;

/** The encoders put no limit of their own on strings. */
export const encoder = new ValueEncoder();

/** The Java classes that a provider stands for. */
export function classes(...names: string[]): string[] {
  return names.flatMap((name) => [
    `${PACKAGE}.composite.${name}`,
    `${PACKAGE}.composite.loggingevent.${name}`,
  ]);
}

/** The attribute that names a provider's member. */
export function fieldName(fallback: string): Attribute<string> {
  return attr.string("The member's name.").default(fallback);
}

/** A member, unless its name is `[ignore]`. */
export function member(name: string, value: Node): Member[] {
  return name === IGNORE ? [] : [[name, value]];
}

/** Wraps members in an object with the given name. Without a name they stay as they are. */
export function grouped(name: string | undefined, members: Member[]): Member[] {
  return name === undefined ? members : member(name, object(members));
}

/** Makes a provider that writes a fixed list of members. */
export function providing(members: Member[]): Provider {
  return { members: () => members };
}

function adapted(provider: Provider | UsersProvider): Provider {
  if (typeof provider !== 'function') return provider;
  const read = (event: LogEvent): Fields | undefined => {
    // As with a lazy value, a throw leaves a placeholder, and the rest of the record survives.
    const fields: unknown = new Lazy(() => provider(event)).compute();
    if (typeof fields === 'string') return { provider_error: fields };
    return isPlainObject(fields) ? copyFields(fields) : undefined;
  };
  return providing([{ read, write: encoder.value, rank: 0, once: true }]);
}

/** Combines several providers into one, in which no field is shown twice. */
export function combined(given: readonly (Provider | UsersProvider)[]): Provider {
  const providers = given.map(adapted);
  const ofOthers = providers.filter(({ shows, unchanged }) => shows === 'others' && unchanged);
  // If both sorts of field are written unchanged into the same object, they need not be told apart, which is
  // much quicker.
  const covered = providers.some(({ shows, unchanged }) =>
    shows === 'arguments' ? unchanged : shows && !unchanged,
  );
  const kept = providers.filter((provider) => !ofOthers.slice(covered ? 0 : 1).includes(provider));
  return {
    members: (scope) => kept.flatMap((provider) => provider.members(scope)),
    shows: kept.some(({ shows }) => shows === 'others') ? 'others' : undefined,
  };
}

/** `<providers>`, the list in a composite encoder or a nested field. */
export const providerList = definePlugin({
  kind: 'element',
  name: 'providers',
  aliases: [
    ...classes('JsonProviders', 'LoggingEventJsonProviders'),
    `${PACKAGE}.composite.accessevent.AccessEventJsonProviders`,
  ],
  summary: 'What the JSON object is made of, in order.',
  children: { providers: child.many<Provider | UsersProvider>('provider', 'The providers.') },
  create: ({ providers }) => combined(providers),
});
