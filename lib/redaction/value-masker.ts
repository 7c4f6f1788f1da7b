import { types } from 'node:util';
import { type Fields, isMutable, setField } from '../context/properties';
import { isError } from '../message/errors';
import { Lazy } from '../message/lazy';
import { LIMITS } from '../message/limits';
import { hasOwnText, isPlainObject, simplify } from '../message/simplify';
import { snapshot, type View } from '../message/snapshot';
import { valueText } from '../message/text';
import { alternates } from './lists';
import type { Rules } from './rules';

/** Stands for a class instance that had a secret. As a plain object, its copy would be taken for the event's fields. */
class MaskedObject {
  constructor(
    private readonly data: unknown,
    private readonly text?: string,
  ) {}

  toString(): string {
    return this.text ?? valueText(this.data);
  }

  toJSON(): unknown {
    return this.data;
  }
}

/** What an object's own `toString` says, which may be more than its properties do. */
function ownText(value: unknown): string | undefined {
  try {
    if (typeof value !== 'object' || value === null || isError(value) || types.isDate(value))
      return undefined;
    return hasOwnText(value) ? valueText(value) : undefined;
  } catch {
    return undefined;
  }
}

/** Cuts the frames off a copied error's stack, so that a secret that its message leaves open cannot swallow them. */
function takeFrames(error: Error): string {
  const { stack = '', message } = error;
  const start = stack.indexOf('\n    at ', Math.max(stack.indexOf(message), 0) + message.length);
  if (start < 0) return '';
  error.stack = stack.slice(0, start);
  return stack.slice(start);
}

/** Masks values by a set of rules. It works on copies, and never on the caller's objects. */
export class ValueMasker {
  /** How many things have been masked, cut or computed, which tells whether a copy differs from its original. */
  private changes = 0;
  /** An original with a lazy value in it would compute that again. */
  private readonly notingLazy: View = {
    depth: LIMITS.depth,
    data: (value) => {
      if (Lazy.is(value)) this.changes++;
      return simplify(value);
    },
  };

  constructor(private readonly rules: Rules) {}

  /** A value that a message shows. Without a secret it stays itself, since a copy has no date and no `toString`. */
  shown(given: unknown, path: string[]): unknown {
    const value = Lazy.is(given) ? given.compute() : given;
    const { changes } = this;
    const masked = this.value(snapshot(value, this.notingLazy), path);
    if (this.changes !== changes)
      return isPlainObject(masked) && !isPlainObject(value) ? new MaskedObject(masked) : masked;
    const text = ownText(value);
    if (text === undefined) return value;
    const maskedText = this.rules.text(text);
    return maskedText === text ? value : new MaskedObject(masked, maskedText);
  }

  /** A value that something else prints, having looked at it as `view` does. */
  viewed(value: unknown, view: View): unknown {
    const { changes } = this;
    const masked = this.value(snapshot(value, view), []);
    return this.changes === changes ? value : masked;
  }

  /** Masked fields. Those that `isShown` picks also appear in a message. */
  fields(fields: Fields, isShown?: (key: string) => boolean): Record<string, unknown> {
    const masked: Record<string, unknown> = {};
    for (const key of Object.keys(fields)) {
      const value = fields[key];
      setField(masked, key, isShown?.(key) ? this.shown(value, [key]) : this.value(snapshot(value), [key]));
    }
    return this.withKeysMasked(masked);
  }

  /** An object may be keyed by what is secret, such as addresses. Keys that come out alike are numbered. */
  private withKeysMasked(data: Record<string, unknown>): Record<string, unknown> {
    if (!this.rules.hasPatterns || Object.keys(data).every((key) => this.rules.byPatterns(key) === key))
      return data;
    const masked: Record<string, unknown> = {};
    for (const [index, key] of Object.keys(data).entries()) {
      const shown = this.hidden(this.rules.byPatterns(key));
      setField(masked, Object.hasOwn(masked, shown) ? `${shown} ${index + 1}` : shown, data[key]);
    }
    return masked;
  }

  /** Masks a snapshot in place. */
  private value(value: unknown, path: string[]): unknown {
    if (path.length > 0 && value !== undefined && this.rules.hides(path)) return this.hidden(this.rules.mask);
    if (isMutable(value)) return this.members(value as Record<string, unknown>, path);
    if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint') return value;
    const text = String(value);
    const masked = this.rules.text(text);
    return masked === text ? value : this.hidden(masked);
  }

  private members(container: Record<string, unknown>, path: string[]): unknown {
    const keys = isError(container) ? Object.getOwnPropertyNames(container) : Object.keys(container);
    // The original of a copy that was cut has members that no rule has seen.
    if (keys.length >= LIMITS.breadth) this.changes++;
    const following = Array.isArray(container) ? this.afterKeys(container, path) : undefined;
    const frames = isError(container) ? takeFrames(container) : '';
    for (const key of keys) {
      path.push(key);
      container[key] = following?.has(key) ? this.hidden(this.rules.mask) : this.value(container[key], path);
      path.pop();
    }
    if (frames !== '' && !this.rules.hides([...path, 'stack']))
      container.stack += String(this.value(frames, []));
    return isPlainObject(container) ? this.withKeysMasked(container) : container;
  }

  /** The places in a list that hold the value of a secret key, or of a command's option such as `--password`. */
  private afterKeys(list: readonly unknown[], path: readonly string[]): Set<string> | undefined {
    let places: Set<string> | undefined;
    let isPaired: boolean | undefined;
    for (const [index, item] of list.entries()) {
      if (typeof item !== 'string') continue;
      const isOption = /^--?[\w-]+$/.test(item);
      if ((!isOption && index % 2 === 1) || !this.rules.hasKey(item)) continue;
      if (isOption || (isPaired ??= alternates(list, path))) (places ??= new Set()).add(String(index + 1));
    }
    return places;
  }

  private hidden(text: string): string {
    this.changes++;
    return text;
  }
}
