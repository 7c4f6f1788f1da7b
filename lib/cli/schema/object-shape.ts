import { customLevel, loggerElements } from '../../config/elements';
import type { AttributeSpec } from '../../plugins/attributes';
import type { Plugin } from '../../plugins/plugin';
import type { Slot, Term, Vocabulary } from './vocabulary';
import { helpOf } from './wording';

/** One key of an element as an object. It is an attribute, a slot, or both. */
export interface Member {
  readonly key: string;
  readonly help: string;
  readonly required: boolean;
  readonly attribute?: AttributeSpec;
  readonly slot?: Slot;
}

/** An element as an object. */
export interface Shape {
  readonly term: Term;
  /** The values of `type`. Empty if that key is one of its attributes. */
  readonly types: readonly string[];
  /** Whether `type` may be left out, which is so for the first element that a slot lists. */
  readonly implied: boolean;
  readonly members: readonly Member[];
}

/** The help of the two keys of the root that hold no elements. */
export const PLAIN_KEYS = { properties: 'Variables, for use as ${name}.', plugins: 'Modules to load.' };

/** Whether a text may stand for a slot's element, as a name does in `appenderRefs`. It sets the first attribute. */
export function takesText({ kind, terms: [first] }: Slot): boolean {
  const [name, spec] = first?.attributes[0] ?? [];
  if (kind || !first || !spec) return false;
  const needsMore = first.attributes.slice(1).some(([, { required }]) => required);
  return !needsMore && (spec.type === 'appender' || first.plugin.text === name);
}

/** Whether an attribute is a JSON text, for which an object may stand. */
export function takesJson(key: string, { type }: AttributeSpec): boolean {
  return (type === 'template' || type === 'string') && /template$|^customFields$/i.test(key);
}

/** Wrapper elements such as `<Appenders>` have no object of their own: the `config` object has plain lists. */
function rootSlots({ root, terms }: Vocabulary, appenders: readonly Term[]): Slot[] {
  const slot = (key: string, help: string, many: boolean, listed?: readonly Plugin[]): Slot => ({
    key,
    spec: { accepts: listed ? () => listed : 'appender', help, many },
    kind: listed ? undefined : 'appender',
    terms: listed ? terms.filter(({ plugin }) => listed.includes(plugin)) : appenders,
  });
  const ending = (word: string): Plugin[] => loggerElements.filter(({ name }) => name.endsWith(word));
  const own = [
    slot('customLevels', 'Levels of your own.', true, [customLevel]),
    slot('appenders', 'The appenders, each with a name of its own.', true),
    slot('loggers', 'The loggers other than the root.', true, ending('Logger')),
    slot('root', 'The level and appenders that all loggers inherit.', false, ending('Root')),
  ];
  return [
    ...own,
    ...root.slots.filter(({ key }) => !(key in PLAIN_KEYS) && !own.some((each) => each.key === key)),
  ];
}

function membersOf({ attributes }: Term, slots: readonly Slot[], needsType: boolean): Member[] {
  const members = new Map<string, Member>();
  for (const [name, attribute] of attributes.filter(([, { type }]) => type !== 'ignored')) {
    // Letter case never matters, so an attribute called `type` is capitalised to leave that key free.
    const key = name === 'type' && needsType ? 'Type' : name;
    const required = attribute.required === true && attribute.fallback === undefined;
    members.set(key, { key, help: helpOf(attribute), required, attribute });
  }
  for (const slot of slots) {
    const { key, spec } = slot;
    members.set(key, { key, help: spec.help, required: spec.required === true, ...members.get(key), slot });
  }
  return [...members.values()];
}

/** The shapes of the `config` object, its own first, and of all that it can hold. */
export function shapesOf(vocabulary: Vocabulary): Shape[] {
  const { root, kinds } = vocabulary;
  const slotsOf = new Map([[root, rootSlots(vocabulary, kinds.get('appender') ?? [])]]);
  for (const slots of slotsOf.values())
    for (const term of slots.flatMap((slot) => slot.terms))
      if (!slotsOf.has(term)) slotsOf.set(term, term.slots);
  const everySlot = [...slotsOf.values()].flat();
  return Array.from(slotsOf, ([term, slots]) => {
    const homes = everySlot.filter(({ terms }) => terms.includes(term));
    const needsType = homes.some(({ kind, terms }) => kind !== undefined || terms.length > 1);
    const typeless = term === root || (!needsType && 'type' in term.plugin.attributes);
    return {
      term,
      types: typeless ? [] : term.names,
      implied: homes.some(({ kind, terms }) => !kind && terms[0] === term),
      members: membersOf(term, slots, needsType),
    };
  });
}
