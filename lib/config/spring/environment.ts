import { randomBytes, randomInt, randomUUID } from 'node:crypto';
import { Level } from '../../core/level';
import { describeFailure } from '../../status/status-logger';
import { reportingFormatErrors } from '../formats/data';
import { givenProperty, runtimeFact } from '../lookups/system';
import type { ConfigureOptions } from '../options';
import type { Problems } from '../problems';
import { type Document, jsonDocument, relaxed, type Setting, variablesDocument } from './documents';
import { replacePlaceholders } from './placeholders';
import { LOGGING_KEY } from './presence';

/** The keys whose values may appear in messages, because Spring Boot's own logging shows them too. */
const PUBLIC_KEY = /^(logging\.|spring\.(application\.(name|group|version)$|profiles\.|config\.))/;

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

  /** The first of Spring Boot's logging keys that any source sets. */
  firstLoggingSetting(): Setting | undefined {
    return this.sources()
      .flatMap(({ settings }) => settings)
      .find(({ key }) => LOGGING_KEY.test(key));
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

  /** The settings below a key, by the rest of their keys, the strongest last. */
  below(prefix: string): Map<string, Setting> {
    const found = new Map<string, Setting>();
    for (const [name, setting] of this.sources().flatMap((document) => document.below(prefix))) {
      found.delete(name);
      found.set(name, setting);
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

  /** Application files hold passwords, so a value that is not about logging is kept out of every message. */
  private concealed({ key }: Setting, value: string): string {
    const isCommonWord = /^(true|false)$/.test(value) || Level.get(value) !== undefined;
    if (!isCommonWord && !PUBLIC_KEY.test(relaxed(key))) this.problems.conceal(value, `\${${key}}`);
    return value;
  }
}
