import { type Data, FormatError } from '../formats/data';
import { parseJson } from '../formats/json';
import { commaList, readEntries } from '../formats/keys';
import type { Position } from '../model';

const MAX_DOCUMENTS = 256;
const MAX_KEY_LENGTH = 1000;

/** One key with its value, in which placeholders have not been replaced. */
export interface Setting {
  readonly key: string;
  readonly value: string;
  readonly at: Position;
}

/** The parts of a key. A part in brackets is taken whole, so `a[b.c].d` has three. */
function partsOf(key: string): string[] {
  return Array.from(key.matchAll(/\[([^[\]]*)\]|[^.[\]]+/g), ([part, inner]) => inner ?? part);
}

/** The form in which keys are compared. Spring Boot's "relaxed binding" ignores letter case, `-` and `_`. */
export function relaxed(key: string): string {
  return partsOf(key).join('.').toLowerCase().replace(/[-_]/g, '');
}

/** One source of settings: a document of an application file, the environment, or the `properties` option. */
export class Document {
  private readonly byKey = new Map<string, Setting>();

  constructor(readonly settings: readonly Setting[]) {
    for (const setting of settings) this.byKey.set(relaxed(setting.key), setting);
  }

  get(key: string): Setting | undefined {
    return this.byKey.get(relaxed(key));
  }

  /**
   * A list, written with commas or as `key[0]`, `key[1]` and so on. `expand` replaces the placeholders of an
   * item.
   */
  list(key: string, expand: (setting: Setting) => string): string[] | undefined {
    const whole = this.get(key);
    if (whole) return commaList(expand(whole));
    const items: string[] = [];
    for (let item; (item = this.get(`${key}[${items.length}]`));) items.push(expand(item).trim());
    return items.length > 0 ? items : undefined;
  }

  /** The settings below a key, each under the rest of its own key in the spelling that it was written in. */
  below(prefix: string): [name: string, setting: Setting][] {
    const start = `${relaxed(prefix)}.`;
    return this.settings
      .filter(({ key }) => relaxed(key).startsWith(start))
      .map((setting) => [partsOf(setting.key).slice(partsOf(prefix).length).join('.'), setting]);
  }
}

function* flattened(data: Data, key: string, at: Position): Generator<Setting> {
  if (key.length > MAX_KEY_LENGTH)
    throw new FormatError(at, 'limit', `a key is over the limit of ${MAX_KEY_LENGTH} characters`);
  if (data.kind === 'scalar') yield { key, value: data.text ?? '', at };
  else if (data.kind === 'map')
    for (const member of data.members)
      yield* flattened(member.value, key === '' ? member.key : `${key}.${member.key}`, member.at);
  else if (data.items.length === 0) yield { key, value: '', at };
  else for (const [index, item] of data.items.entries()) yield* flattened(item, `${key}[${index}]`, item.at);
}

function splitDocuments(text: string, file: string, isYaml: boolean): Document[] {
  if (isYaml) {
    const { parseYaml } = require('../formats/yaml') as typeof import('../formats/yaml');
    return parseYaml(text, file).map((data) => new Document([...flattened(data, '', data.at)]));
  }
  const groups = new Map<number, Setting[]>();
  for (const entry of readEntries(text, file)) {
    const group = groups.get(entry.document) ?? [];
    groups.set(entry.document, group);
    group.push(entry);
  }
  return Array.from(groups.values(), (settings) => new Document(settings));
}

/** Reads the documents of an application file, in order. Throws `FormatError`. */
export function parseDocuments(text: string, file: string, isYaml: boolean): Document[] {
  const documents = splitDocuments(text, file, isYaml);
  if (documents.length <= MAX_DOCUMENTS) return documents;
  throw new FormatError(
    { file, line: 1, column: 1 },
    'limit',
    `the file has more than ${MAX_DOCUMENTS} documents`,
  );
}

/** The settings in the variable SPRING_APPLICATION_JSON. Throws `FormatError`. */
export function jsonDocument(text: string): Document {
  const data = parseJson(text, 'SPRING_APPLICATION_JSON');
  return new Document([...flattened(data, '', data.at)]);
}

/**
 * Variables as settings. `LOGGING_LEVEL_SHOP_DB` is `logging.level.shop.db`, and a name with dots is a key as
 * it is.
 */
export function variablesDocument(variables: Readonly<Record<string, unknown>>): Document {
  const settings = Object.entries(variables)
    .filter(([name, value]) => value !== undefined && /^(logging|spring)[._]/i.test(name))
    .map(([name, value]) => ({
      key: name.includes('.') ? name : name.toLowerCase().replaceAll('_', '.'),
      value: String(value),
      at: { file: name, line: 0, column: 0 },
    }));
  return new Document(settings);
}
