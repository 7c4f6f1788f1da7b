import type { Template } from '../message/template';
import type { Rules } from './rules';

/** What a template's own text says about its arguments, which are given by their positions. */
interface Reading {
  readonly secret: ReadonlySet<number>;
  /** The arguments of each `{}={}`, in which the first is the key of the second. */
  readonly pairs: readonly (readonly [key: number, value: number])[];
  /** Whether the text ends in a key, so that what is left over follows that key. */
  readonly endsInKey: boolean;
}

const PAIR_SIGN = /^["']?\s*(?:=>|[=:])\s*["']?$/;

/** Finds the arguments that are secret by where a message shows them. */
export class SecretHoles {
  private readonly readings = new WeakMap<Template, Reading>();

  constructor(private readonly rules: Rules) {}

  /** The positions of the secret ones among the values of a template's holes. */
  among(template: Template, values: readonly unknown[]): ReadonlySet<number> {
    const { secret, pairs } = this.reading(template);
    const keyed = pairs.filter(([key]) => typeof values[key] === 'string' && this.rules.hasKey(values[key]));
    return keyed.length === 0 ? secret : new Set([...secret, ...keyed.map(([, value]) => value)]);
  }

  /** Whether the first argument that no hole takes is secret, as in `info('password:', given)`. */
  takesLeftover(template: Template): boolean {
    return this.reading(template).endsInKey;
  }

  private reading(template: Template): Reading {
    let reading = this.readings.get(template);
    if (reading === undefined) {
      const { start, holes } = template;
      const pieces = [start, ...holes.map((hole) => hole.after)];
      const gaps = this.rules.secretGaps([...pieces.slice(0, -1), `${pieces.at(-1)} `, '']);
      reading = {
        secret: new Set(holes.filter((_, at) => gaps[at]).map((hole) => hole.index)),
        pairs: holes.flatMap((hole, at) => {
          const key = holes[at - 1];
          return key && PAIR_SIGN.test(key.after) ? [[key.index, hole.index] as const] : [];
        }),
        endsInKey: gaps.at(-1) === true,
      };
      this.readings.set(template, reading);
    }
    return reading;
  }
}
