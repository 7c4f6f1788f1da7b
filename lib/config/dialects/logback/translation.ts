import { HOW_TO_CHOOSE, VERSION_CODE } from '../../../layouts/pattern/logback/version';
import { didYouMean } from '../../../plugins/suggest';
import { CHECKING_HOST } from '../../host';
import type { ConfigNode, Position } from '../../model';
import type { LoadContext } from '../../load-context';
import type { Guard, Setting } from './nodes';
import { VariableScope } from './scope';
import { keysOf } from './sift-key';
import { render, undefinedText, type Value } from './value';
import type { LogbackVersion } from './version';

/** An attribute or an element of a Logback file, with its variables replaced. */
export interface Item {
  readonly name: string;
  /** An attribute's value, or an element's text. */
  readonly value: Value;
  readonly at: Position;
}

/** An element of a Logback file after its variables, includes and conditions have been resolved. */
export interface Bean extends Item {
  /** Its full class name, with the package from an `<import>` and without any prefix from shading. */
  readonly className: string | undefined;
  readonly attributes: readonly Item[];
  readonly children: readonly Bean[];
  /** The `<springProfile>` elements between it and its parent. */
  readonly guard: Guard;
  /** The position of the innermost include, profile or condition that encloses it. */
  readonly section?: Position;
  /** For a `<sift>`, its contents for each value of the key that it treats specially. */
  readonly variants?: ReadonlyMap<string, readonly Bean[]>;
}

/**
 * The state that is shared while one Logback file is translated. Its methods turn Logback's values into
 * native attribute text, and warn where a value is missing or wrong.
 */
export class Translation {
  readonly scope: VariableScope;
  /** Full class names, by the short ones that `<import>` allows. */
  readonly imports = new Map<string, string>();
  /** Appenders that were nested in another element, and are waiting to be moved to the top level. */
  readonly hoisted: Bean[] = [];
  /** The native name that each appender name currently refers to. */
  readonly appenderNames = new Map<string, string>();
  /** The native names of the appenders that something refers to. */
  readonly referenced = new Set<string>();
  /** Whether the file is a logback-access.xml, whose patterns have words of their own. */
  isAccess = false;

  constructor(
    readonly loadContext: LoadContext,
    /** The file that the others are included in. */
    readonly file: string,
    readonly portable: boolean,
    /** Undefined if none was chosen, in which case the rules of 1.2 apply. */
    private readonly version: LogbackVersion | undefined,
    /**
     * Translates a component that no table lists. It is handed in because it uses the tables in turn, for the
     * encoders and filters inside that component.
     */
    readonly passThrough: (bean: Bean, translation: Translation, kind?: string) => ConfigNode,
  ) {
    this.scope = new VariableScope(loadContext, portable);
  }

  /** Whether the rules that Logback has had since 1.3 apply. */
  get isCurrent(): boolean {
    return this.version === '1.5';
  }

  /** Whether the file is only checked or converted, and is not going to be started. */
  get isCheck(): boolean {
    return this.loadContext.host === CHECKING_HOST;
  }

  /** Whether to warn of the places where the two versions differ, which a check does if none was chosen. */
  get reportsDifferences(): boolean {
    return this.version === undefined && this.isCheck;
  }

  /**
   * Reports how Logback 1.2 and 1.5 differ at a place, if there is a difference and such reports are wanted.
   */
  versionsDiffer(at: Position, difference: string | undefined): void {
    if (difference !== undefined && this.reportsDifferences)
      this.loadContext.problems.warn(at, VERSION_CODE, `${difference}; ${HOW_TO_CHOOSE}`);
  }

  /** Translates a text value. As in Logback, an undefined variable becomes `name_IS_UNDEFINED`. */
  text(item: Item | undefined): Setting {
    if (!item) return undefined;
    this.warnOfMissing(item, (name) => `it reads "${undefinedText(name)}"`);
    return { value: render(item.value), at: item.at };
  }

  /**
   * Translates a value that must parse, such as a size. If a variable in it is undefined, the default is used
   * with a warning.
   */
  typed(item: Item | undefined): Setting {
    if (item?.value.shape !== undefined && item.value.missing.length > 0)
      return void this.warnOfMissing(item, () => 'the default is used');
    return item && { value: render(item.value, () => undefined), at: item.at };
  }

  /** Translates a limit. If a variable in it is undefined, the limit is 0, which means that there is none. */
  limit(item: Item | undefined): Setting {
    if (item) this.warnOfMissing(item, () => 'there is no limit');
    return item && { value: render(item.value, () => '0'), at: item.at };
  }

  /** Translates a level. As in Logback, a text that is not a level means DEBUG. */
  level(item: Item | undefined): Setting {
    if (!item) return undefined;
    const { value, at } = item;
    this.warnOfMissing(item, () => 'the level is DEBUG');
    try {
      if (value.missing.length === 0) this.checkLevel(value.text);
    } catch (error) {
      this.loadContext.problems.warn(at, 'invalid-value', `DEBUG is used, as ${(error as Error).message}`);
      return { value: 'DEBUG', at };
    }
    return {
      value: value.missing.length > 0 && value.parts.length > 1 ? 'DEBUG' : render(value, () => 'DEBUG'),
      at,
    };
  }

  /**
   * Returns the current text of a value, for a decision that a native file cannot leave open. A portable
   * translation warns if the text depends on a variable.
   */
  fixedText(item: Item): string;
  fixedText(item: Item | undefined): string | undefined;
  fixedText(item: Item | undefined): string | undefined {
    if (item) this.noteMissing(item);
    if (item) this.warnIfKeyed(item);
    if (item?.value.varies) this.warnOfFrozen(item.at, `"${item.name}" is taken to be "${item.value.text}"`);
    return item?.value.text;
  }

  /** Reads a boolean. A text that is neither `true` nor `false` gives `usual`, with a warning. */
  isTrue(item: Item | undefined, usual = false): boolean {
    if (!item) return usual;
    const text = this.fixedText(item);
    if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
    const message = `"${text}" for "${item.name}" is neither true nor false, so it counts as ${usual}`;
    this.loadContext.problems.warn(item.at, 'invalid-value', message);
    return usual;
  }

  /** Warns if a value that is fixed at load depends on the key of a `<sift>`. */
  warnIfKeyed({ name, value, at }: Item, advice = ''): void {
    const [key] = keysOf(value);
    if (key !== undefined)
      this.loadContext.problems.warn(
        at,
        'fixed-in-sift',
        `"${name}" cannot follow each value of "${key}", so it is worked out once, for the default value${advice}`,
      );
  }

  /** Warns, in a portable translation, that something was decided by the values on this machine. */
  warnOfFrozen(at: Position, outcome: string): void {
    if (this.portable)
      this.loadContext.problems.warn(
        at,
        'frozen',
        `${outcome}, as it is here and now; the result does not follow later changes`,
      );
  }

  /** Notes at INFO that an element or an attribute has no meaning on Node. */
  ignore(item: Item | undefined, reason: string): void {
    if (item) this.loadContext.problems.note(item.at, `"${item.name}" has no effect. ${reason}`);
  }

  /**
   * Throws unless the text is a level's own name. Logback reads an alias such as WARNING as DEBUG, so
   * accepting it would hide events that Logback writes.
   */
  private checkLevel(text: string): void {
    const { name } = this.loadContext.level(text);
    if (name !== text.toUpperCase())
      throw new Error(`"${text}" is not a level in Logback; did you mean "${name}"?`);
  }

  private noteMissing({ value, at }: Item): void {
    for (const name of value.missing) this.loadContext.uses.missing.set(name, at);
  }

  private warnOfMissing(item: Item, outcome: (name: string) => string): void {
    const { value, at } = item;
    this.noteMissing(item);
    for (const name of value.missing.slice(0, 10)) {
      const hint = name.includes(':')
        ? '; Logback has no lookups, and its defaults are written ${name:-value}'
        : didYouMean(name, this.scope.names(), `; define it, or give it a default: \${${name}:-value}`);
      this.loadContext.problems.warn(
        at,
        'undefined-variable',
        `\${${name}} is not defined, so ${outcome(name)}${hint}`,
      );
    }
  }
}
