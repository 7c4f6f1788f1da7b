import { randomBytes, randomInt, randomUUID } from 'node:crypto';
import { describeFailure } from '../../status/status-logger';
import { reportingFormatErrors } from '../formats/data';
import { givenProperty, runtimeFact } from '../lookups/system';
import type { Position } from '../model';
import type { ConfigureOptions } from '../options';
import type { Problems } from '../problems';
import { type Document, jsonDocument, type Setting, variablesDocument } from './documents';
import { replacePlaceholders } from './placeholders';
import { LOGGING_KEY } from './presence';
import { concealSetting } from './secrets';

function randomValue(key: string): string | undefined {
  if (key === 'random.uuid') return randomUUID();
  if (key === 'random.value') return randomBytes(16).toString('hex');
  const [known, first = 2 ** 31, second] =
    /^random\.(?:int|long)(?:[([](\d+)(?:,(\d+))?[)\]])?$/.exec(key) ?? [];
  return known && String(second ? randomInt(Number(first), Number(second)) : randomInt(Number(first)));
}

/**
 * Spring Boot's settings, from all of their sources. In falling order of precedence, those are the variable
 * SPRING_APPLICATION_JSON, the `properties` option, the environment, and the documents of the application
 * files.
 */
export class SpringEnvironment {
  /** The active documents of the application files. A later one overrides an earlier one. */
  documents: readonly Document[] = [];
  profiles: readonly string[] = [];
  private readonly json: Document | undefined;
  private readonly variables: readonly Document[];
  private readonly read = new WeakSet<Setting>();
  private readonly expanded = new WeakMap<Setting, string>();

  constructor(
    private readonly options: ConfigureOptions,
    private readonly problems: Problems,
  ) {
    const json = givenProperty('spring.application.json', options.properties);
    this.json = json ? reportingFormatErrors(problems, () => jsonDocument(json)) : undefined;
    this.variables = [variablesDocument(process.env), variablesDocument(options.properties ?? {})];
  }

  /** Every source, the weakest first. */
  sources(): Document[] {
    return [...this.documents, ...this.variables, ...(this.json ? [this.json] : [])];
  }

  /** Those of Spring Boot's logging keys that any source sets. */
  loggingSettings(): Setting[] {
    return this.sources()
      .flatMap(({ settings }) => settings)
      .filter(({ key }) => LOGGING_KEY.test(key));
  }

  /** The application files that have an active document. */
  files(): string[] {
    return [...new Set(this.documents.flatMap(({ settings }) => settings[0]?.at.file ?? []))];
  }

  /** Where a key or a list is set: a line of a file, or the name of a variable. */
  placeOf(key: string): Position | undefined {
    return this.sources()
      .map((document) => document.get(key) ?? document.get(`${key}[0]`))
      .findLast(Boolean)?.at;
  }

  /** Warns that a key is ignored, at the place where it is set. */
  warn(key: string, message: string): void {
    this.problems.warn(this.placeOf(key) ?? { file: key, line: 0, column: 0 }, 'ignored-setting', message);
  }

  /** Whether anything has asked for a setting's value. */
  wasRead(setting: Setting): boolean {
    return this.read.has(setting);
  }

  /**
   * The value of a key, with its placeholders replaced. A key that ends in `.*` gives all below it, as JSON.
   */
  get(key: string): string | undefined {
    if (key.startsWith('logging.') && key.endsWith('.*')) {
      const values = Array.from(this.below(key.slice(0, -2)), ([name, each]) => [name, this.valueOf(each)]);
      return values.length > 0 ? JSON.stringify(Object.fromEntries(values)) : undefined;
    }
    const found = this.find(key);
    return typeof found === 'object' ? this.valueOf(found) : found;
  }

  /** The setting that decides a key, or only its text if that comes from a variable. */
  find(key: string): Setting | string | undefined {
    return (
      this.json?.get(key) ??
      givenProperty(key, this.options.properties) ??
      this.sources()
        .findLast((document) => document.get(key))
        ?.get(key)
    );
  }

  /** A list. It is taken whole from the strongest source that has it. */
  list(key: string): string[] | undefined {
    const given = givenProperty(key, this.options.properties);
    if (given !== undefined) return variablesDocument({ [key]: given }).list(key, ({ value }) => value);
    for (const document of this.sources().reverse()) {
      const items = document.list(key, (setting) => this.valueOf(setting));
      if (items) return items;
    }
    return undefined;
  }

  /**
   * The settings below a key, by the rest of their keys, the strongest last. A stronger source overrides a key
   * under any spelling of it. That is how `LOGGING_LEVEL_SHOP_CART` reaches a file's `logging.level.shop.Cart`.
   */
  below(prefix: string): Map<string, Setting> {
    const found = new Map<string, Setting>();
    const sources = this.sources();
    for (const [index, document] of sources.entries()) {
      const stronger = sources.slice(index + 1);
      for (const [name, setting] of document.below(prefix)) {
        found.delete(name);
        found.set(name, stronger.findLast((each) => each.get(setting.key))?.get(setting.key) ?? setting);
      }
    }
    return found;
  }

  /**
   * A setting's value with its placeholders replaced. If that fails, it is reported and the value is empty.
   */
  valueOf(setting: Setting): string {
    let value = this.expanded.get(setting);
    try {
      value ??= this.concealed(
        setting,
        replacePlaceholders(setting.value, (key, expand) => {
          const found = this.find(key);
          if (typeof found === 'object') return this.concealed(found, expand(found.value));
          return found ?? runtimeFact(key) ?? randomValue(key);
        }),
      );
    } catch (error) {
      this.problems.error(setting.at, 'invalid-value', `${setting.key}: ${describeFailure(error)}`);
    }
    // A random value must be the same at each use.
    if (setting.value.includes('${random.')) this.expanded.set(setting, value ?? '');
    return value ?? '';
  }

  /** Notes that a setting has been read, and keeps its value out of messages where it may be a secret. */
  private concealed(setting: Setting, value: string): string {
    this.read.add(setting);
    concealSetting(setting.key, value, this.problems);
    return value;
  }
}
