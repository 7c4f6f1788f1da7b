// A level in a `config` object may be any string, since custom levels and environment variables give strings. These
// types refuse only a literal that is one typing mistake away from a built-in level, such as 'inof'.
import type { Level } from '../core/level';

type BuiltIn = 'FATAL' | 'ERROR' | 'WARN' | 'WARNING' | 'INFO' | 'DEBUG' | 'TRACE' | 'VERBOSE';
type Alias = 'OFF' | 'ALL' | 'ERR' | 'WRN' | 'INF' | 'DBG' | 'TRC' | 'FINE' | 'FINER' | 'NONE';

/** A word, and each word that is left when one letter is taken out of it. */
type WithOneLess<Word extends string, Before extends string = ''> = Word extends `${infer First}${infer Rest}`
  ? `${Before}${Rest}` | WithOneLess<Rest, `${Before}${First}`>
  : Before;

/** The built-in levels from which a word differs by one missing, added, changed or moved letter. */
type Near<Word extends string, Known extends string = BuiltIn> = Known extends string
  ? [WithOneLess<Word> & WithOneLess<Known>] extends [never]
    ? never
    : Lowercase<Known>
  : never;

/** `Name` itself, unless it is a misspelt built-in level. The compiler's message then names the level that was meant. */
type Spelt<Name extends string, Custom extends string> = string extends Name
  ? Name
  : Uppercase<Name> extends BuiltIn | Alias | Uppercase<Custom> | `${string}${number}` | `${string}$${string}`
    ? Name
    : [Near<Uppercase<Name>>] extends [never]
      ? Name
      : Near<Uppercase<Name>>;

type Checked<Name extends string, Custom extends string> = Name extends unknown ? Spelt<Name, Custom> : never;

interface WithLevel<Name extends string, Custom extends string> {
  readonly level?: Level | (Name extends Checked<Name, Custom> ? Name : Checked<Name, Custom>);
}

/** Has the compiler check the spelling of the loggers' levels in `configure({ config })`. */
export interface SpellChecked<Name extends string, Custom extends string> {
  readonly config?: {
    readonly customLevels?: readonly { readonly name?: Custom | number }[];
    readonly root?: WithLevel<Name, Custom>;
    readonly loggers?: readonly WithLevel<Name, Custom>[];
  };
}
