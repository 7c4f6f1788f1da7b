// A level in a `config` object may be any string, since custom levels and environment variables give strings. These
// types refuse only a literal that is one typing mistake away from a built-in level, such as 'inof'.
import type { Level } from '../core/level';

type BuiltIn = 'FATAL' | 'ERROR' | 'WARN' | 'WARNING' | 'INFO' | 'DEBUG' | 'TRACE' | 'VERBOSE';
type Alias = 'OFF' | 'ALL' | 'ERR' | 'WRN' | 'INF' | 'DBG' | 'TRC' | 'FINE' | 'FINER' | 'NONE';
type Numbered = `${string}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`;
type WithVariable = `${string}$${string}`;

/** A word, and each word that is left when one letter is taken out of it. */
type WithOneLess<Word extends string, Before extends string = ''> = Word extends `${infer First}${infer Rest}`
  ? `${Before}${Rest}` | WithOneLess<Rest, `${Before}${First}`>
  : Before;

/** The letters that occur in a word. */
type Letters<Word extends string> = Word extends `${infer First}${infer Rest}`
  ? First | Letters<Rest>
  : never;

/** Whether two words start alike and have the same letters, as 'DEGUB' and 'DEBUG' do. */
type IsShuffled<Word extends string, Known extends string> = Known extends `${infer First}${string}`
  ? [Word, Letters<Word>, Letters<Known>] extends [`${First}${string}`, Letters<Known>, Letters<Word>]
    ? true
    : false
  : false;

/** The built-in levels from which a word differs by one missing, added or changed letter, or by their order. */
type Near<Word extends string, Known extends string = BuiltIn> = Known extends string
  ? [WithOneLess<Word> & WithOneLess<Known>, IsShuffled<Word, Known>] extends [never, false]
    ? never
    : Lowercase<Known>
  : never;

/** `Name` itself, unless it is a misspelt built-in level. The compiler's message then names the level that was meant. */
type Spelt<Name extends string, Custom extends string> = string extends Name
  ? Name
  : Uppercase<Name> extends BuiltIn | Alias | Uppercase<Custom> | Numbered | WithVariable
    ? Name
    : [Near<Uppercase<Name>>] extends [never]
      ? Name
      : Near<Uppercase<Name>>;

type Checked<Name extends string, Custom extends string> = Name extends unknown ? Spelt<Name, Custom> : never;

/** The names that are accepted. `Name` appears bare in it, so that the compiler can infer it from the literal. */
type Accepted<Name extends string, Custom extends string> =
  Name extends Checked<Name, Custom> ? Name : Checked<Name, Custom>;

/** The members of a logger, an appender, a reference to an appender or a filter that hold levels. */
interface WithLevels<Name extends string, Custom extends string> {
  readonly level?: Level | Accepted<Name, Custom>;
  readonly minLevel?: Level | Accepted<Name, Custom>;
  readonly maxLevel?: Level | Accepted<Name, Custom>;
  readonly filters?: readonly Item<WithLevels<Name, Custom>>[];
  readonly appenderRefs?: readonly (string | Item<WithLevels<Name, Custom>>)[];
}

/**
 * An item of a list. The compiler checks a list against these types and against its real one separately, so
 * this one must allow every other member. The real one still refuses a member that is misspelt.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- An interface fits no index signature but this.
type Item<Members> = Members & { readonly [key: string]: any };

/** Has the compiler check the levels of loggers, references to appenders and filters in `configure({ config })`. */
export interface SpellChecked<Name extends string, Custom extends string> {
  readonly config?: {
    readonly customLevels?: readonly Item<{ readonly name?: Custom | number }>[];
    readonly root?: WithLevels<Name, Custom>;
    readonly loggers?: readonly Item<WithLevels<Name, Custom>>[];
    readonly appenders?: readonly Item<WithLevels<Name, Custom>>[];
    readonly filters?: readonly Item<WithLevels<Name, Custom>>[];
  };
}
