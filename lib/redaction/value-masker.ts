import { type Fields, isMutable, setField } from '../context/properties';
import { buildError, isError, readError, splitStack } from '../message/errors';
import { computedValue, Lazy } from '../message/lazy';
import { LIMITS } from '../message/limits';
import { isBuffer, isPlainObject } from '../message/plain-object';
import { ownText, simplify } from '../message/simplify';
import { Copier, snapshot, type View } from '../message/snapshot';
import { valueText } from '../message/text';
import { alternates, namedValue } from './lists';
import type { Hide, Rules } from './rules';

/**
 * The masked copy of a class instance. It is wrapped because the message reader would take a plain object for
 * the event's fields.
 */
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
function textOfInstance(value: unknown): string | undefined {
  try {
    return typeof value !== 'object' || value === null || isError(value) ? undefined : ownText(value);
  } catch {
    return undefined;
  }
}

/** The bytes with the secrets in their text masked, or the same Buffer if there are none. */
function maskedBytes(bytes: Buffer, rules: Rules): Buffer {
  const text = bytes.toString('utf8', 0, LIMITS.total);
  const masked = rules.text(text);
  return masked === text ? bytes : Buffer.from(masked);
}

/**
 * Applies the value patterns to an object's keys, which may be secret themselves, as email addresses are.
 * Keys that become equal are numbered.
 */
function withKeysMasked(data: Record<string, unknown>, rules: Rules): Record<string, unknown> {
  if (!rules.hasPatterns || Object.keys(data).every((key) => rules.byPatterns(key) === key)) return data;
  const masked: Record<string, unknown> = {};
  for (const [index, key] of Object.keys(data).entries()) {
    const shown = rules.byPatterns(key);
    setField(masked, Object.hasOwn(masked, shown) ? `${shown} ${index + 1}` : shown, data[key]);
  }
  return masked;
}

/** Copies a value and masks it in the same walk. */
class MaskingCopier extends Copier {
  /** Whether anything was masked, cut or computed, so that the original cannot stand in for the copy. */
  changed = false;
  private readonly path: (string | number)[] = [];

  constructor(
    private readonly rules: Rules,
    view?: View,
  ) {
    super(view);
  }

  override copy(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return super.copy(value);
    if (Lazy.is(value)) this.changed = true;
    if (!isBuffer(value)) return super.copy(value);
    const masked = maskedBytes(value, this.rules);
    this.changed ||= masked !== value;
    return simplify(masked);
  }

  /** Copies one field of several, each of which is a value of its own. */
  field(key: string, value: unknown): unknown {
    this.restart();
    return this.member(key, value);
  }

  override member(key: string | number, value: unknown): unknown {
    const { rules, path } = this;
    const byKey = typeof key === 'string' && !rules.hasPaths ? rules.forKey(key) : undefined;
    // Most members are primitives, and unless a rule has a path, nothing needs to know where they are.
    if (!rules.hasPaths && !isMutable(value))
      return byKey === undefined || value === undefined ? this.leaf(value) : this.hidden(byKey, value);
    path.push(key);
    try {
      const hide = rules.hasPaths ? rules.forPath(path) : byKey;
      return hide === undefined || value === undefined ? this.copy(value) : this.hidden(hide, value);
    } finally {
      path.pop();
    }
  }

  protected override leaf(value: unknown): unknown {
    const isNumber = this.rules.hasPatterns && (typeof value === 'number' || typeof value === 'bigint');
    if (typeof value !== 'string' && !isNumber) return value;
    const text = String(value);
    const masked = this.rules.text(text);
    if (masked === text) return super.leaf(value);
    this.changed = true;
    return super.leaf(masked);
  }

  /** Also masks the items that hold the value of a secret key, or of a command's option such as `--password`. */
  protected override array(items: readonly unknown[]): unknown[] {
    const list = super.array(items);
    let isPaired: boolean | undefined;
    // Going backwards, each key is read before it could be masked as the value of another.
    for (let index = list.length - 2; index >= 0; index--) {
      const item = list[index];
      if (typeof item !== 'string') continue;
      const isOption = /^--?[\w-]+$/.test(item);
      const hide = isOption || index % 2 === 0 ? this.rules.forKey(item) : undefined;
      if (hide && (isOption || (isPaired ??= alternates(list, String(this.path.at(-1) ?? '')))))
        list[index + 1] = this.hidden(hide, list[index + 1]);
    }
    for (const item of list) if (isPlainObject(item)) this.hideNamedValue(item);
    return list;
  }

  private hideNamedValue(entry: Record<string, unknown>): void {
    const named = namedValue(entry);
    const hide = named && this.rules.forKey(named[0]);
    if (hide) entry[named[1]] = this.hidden(hide, entry[named[1]]);
  }

  protected override object(object: object): Record<string, unknown> {
    const copy = super.object(object);
    const masked = withKeysMasked(copy, this.rules);
    this.changed ||= masked !== copy;
    return masked;
  }

  protected override rest(count: number): string {
    // The original has members that no rule has seen.
    this.changed = true;
    return super.rest(count);
  }

  protected override error(error: Error): Error {
    const parts = readError(super.error(error));
    // The frames are masked apart, so that a secret that the message leaves open cannot swallow them.
    const { heading, frames } = splitStack(parts);
    const stack = [
      this.member('stack', heading),
      ...(frames.length > 0 ? [this.member('stack', frames.join('\n'))] : []),
    ];
    return buildError({
      ...parts,
      type: String(this.member('name', parts.type)),
      message: String(this.member('message', parts.message)),
      stack: stack.join('\n'),
    });
  }

  private hidden(hide: Hide, value: unknown): string {
    this.changed = true;
    return hiddenValue(this.rules, hide, value);
  }
}

/** What is written for a secret value. A user's function gets a copy, so that it cannot change the caller's object. */
export function hiddenValue(rules: Rules, hide: Hide, value: unknown): string {
  return hide === rules.whole ? rules.mask : hide(snapshot(value));
}

/** Masks values by a set of rules. It works on copies, and never on the caller's objects. The budget must be open. */
export class ValueMasker {
  constructor(private readonly rules: Rules) {}

  /**
   * Masks a value that a message shows. A value without a secret is returned as it is, because a copy would
   * lose its `toString` and could not be formatted as a date.
   */
  shown(given: unknown, key?: string): unknown {
    const { rules } = this;
    const value = computedValue(given);
    const copier = new MaskingCopier(rules);
    const masked = key === undefined ? copier.copy(value) : copier.member(key, value);
    if (!isMutable(value)) return masked;
    // A placeholder may show the bytes as text, so they must stay bytes.
    if (isBuffer(value) && !(key !== undefined && rules.forPath([key]))) return maskedBytes(value, rules);
    if (copier.changed)
      return isPlainObject(masked) && !isPlainObject(value) ? new MaskedObject(masked) : masked;
    const text = textOfInstance(value);
    if (text === undefined) return value;
    const maskedText = rules.text(text);
    return maskedText === text ? value : new MaskedObject(masked, maskedText);
  }

  /**
   * Masks a value that other code, such as the console, is about to print. `view` reads the value as that
   * code does.
   */
  viewed(value: unknown, view: View): unknown {
    if (isBuffer(value)) return maskedBytes(value, this.rules);
    const copier = new MaskingCopier(this.rules, view);
    const masked = copier.copy(value);
    return copier.changed ? masked : value;
  }

  /** Masks fields in place, so they must be a copy. Those that `isShown` picks also appear in a message. */
  fields(fields: Record<string, unknown>, isShown?: (key: string) => boolean): Fields {
    let copier: MaskingCopier | undefined;
    for (const key of Object.keys(fields)) {
      const value = fields[key];
      // An error may become the event's error, so it is left uncopied if it holds no secret.
      const asShown = isShown?.(key) || isError(value);
      const masked = asShown
        ? this.shown(value, key)
        : (copier ??= new MaskingCopier(this.rules)).field(key, value);
      if (masked !== value) setField(fields, key, masked);
    }
    return withKeysMasked(fields, this.rules);
  }
}
