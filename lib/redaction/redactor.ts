import { FieldSet } from '../context/field-set';
import { type Fields, isMutable, setField } from '../context/properties';
import type { LogEvent } from '../core/event';
import { closeBudget, openBudget, withBudget } from '../message/budget';
import { bindsByName, isLeading, normalizeCall, ownFields } from '../message/call';
import { composed, type Composition, compositionOf } from '../message/composed';
import { isError } from '../message/errors';
import type { Message } from '../message/message';
import { isLiteral, isPlainObject } from '../message/plain-object';
import { StructuredArgument } from '../message/structured-argument';
import { parseTemplate, takesArgument, type Template, templateFor } from '../message/template';
import type { StatusMask } from '../status/masking';
import { SecretPlaceholders } from './placeholders';
import type { Rules } from './rules';
import { hiddenValue, ValueMasker } from './value-masker';

/**
 * Masks events by a set of rules, in two steps. `read` masks a call's arguments before the message is made
 * from them, so no unmasked message ever exists. `enrich` then masks the MDC, the NDC and the fields that
 * came from elsewhere. `Rules` says what is secret, `ValueMasker` copies and masks objects, and
 * `SecretPlaceholders` finds the arguments that follow a key in the text.
 */
export class Redactor {
  /** Applies the same rules to the status log. */
  readonly statusMask: StatusMask = {
    text: (text) => this.rules.text(text),
    error: (error) => withBudget(() => this.values.shown(error)),
  };
  private readonly values: ValueMasker;
  private readonly placeholders: SecretPlaceholders;
  /**
   * The fields of the last call that `read` masked. `enrich` usually gets the same event next, and skips
   * them.
   */
  private lastMasked: Fields | undefined = undefined;
  private readonly maskSet = (set: FieldSet): FieldSet => {
    const masked = withBudget(() => this.values.fields({ ...set.values }));
    const isSame =
      set.flat && set.keys.every((key) => Object.hasOwn(masked, key) && masked[key] === set.values[key]);
    return isSame ? set : new FieldSet(masked);
  };

  constructor(private readonly rules: Rules) {
    this.values = new ValueMasker(rules);
    this.placeholders = new SecretPlaceholders(rules);
  }

  /** Reads a log call with its arguments masked first, so that neither the text nor the fields can show a secret. */
  read(call: readonly unknown[], next: (call: readonly unknown[]) => Message): Message {
    let masked: unknown[];
    const outer = openBudget();
    try {
      masked = this.call(call);
    } finally {
      closeBudget(outer);
    }
    const message = next(masked);
    const { text, template } = message;
    message.text = this.rules.text(text);
    message.template =
      message.args.length === 0 || template === text ? message.text : this.rules.template(template);
    this.lastMasked = message.fields;
    return message;
  }

  /** Masks the rest of an event: its context, its child logger's fields, and whatever was added to it. */
  enrich(event: LogEvent): LogEvent {
    const { fields } = event;
    const isRead = fields === undefined || fields === this.lastMasked;
    const mdc = this.set(event.mdc);
    const childFields = this.set(event.childFields);
    if (isRead && mdc === event.mdc && childFields === event.childFields && event.ndc.length === 0)
      return event;
    return event.with({
      mdc,
      childFields,
      ndc: event.ndc.map((label) => this.rules.text(label)),
      body: isRead ? undefined : { fields: withBudget(() => this.values.fields({ ...fields })) },
    });
  }

  private set(set: FieldSet): FieldSet {
    return set.keys.length === 0 ? set : set.memo(this.maskSet);
  }

  private call(given: readonly unknown[]): unknown[] {
    const [first, second] = given;
    // A text and its fields, in either order, is the commonest call.
    if (
      given.length === 2 &&
      typeof first === 'string' &&
      isLiteral(second) &&
      parseTemplate(first).arity === 0
    )
      return [first, this.values.fields(ownFields(second))];
    if (given.length === 2 && typeof second === 'string' && isLiteral(first))
      return [this.values.fields(ownFields(first)), second];
    const call = normalizeCall(given);
    const textAt = call.findIndex((arg) => !isLeading(arg));
    const text = call[textAt];
    if (typeof text !== 'string') return this.withoutText(call, textAt);
    const args = call.slice(textAt + 1);
    const before = call.slice(0, textAt).map((arg) => this.leftover(arg));
    return [...before, text, ...(args.length === 0 ? args : this.arguments(templateFor(text, args), args))];
  }

  /** Masks a call whose text is composed, or whose values all follow one another. */
  private withoutText(call: readonly unknown[], textAt: number): unknown[] {
    const composition = compositionOf(call[textAt]);
    const masked = this.arguments(parseTemplate(''), call);
    return composition ? masked.with(textAt, this.composed(composition)) : masked;
  }

  private arguments(template: Template, args: readonly unknown[]): unknown[] {
    const { names } = template;
    if (bindsByName(names, args))
      return [
        this.byName(template, ownFields(args[0] as object)),
        ...args.slice(1).map((arg) => this.leftover(arg)),
      ];
    const secret = this.placeholders.among(template, args);
    return args.map((arg, position) => {
      const hide = secret.get(position);
      // An error is also the event's own, which must stay one.
      if (hide && !isError(arg)) return hiddenValue(this.rules, hide, arg);
      return takesArgument(template, position) ? this.shown(arg, names[position]) : this.leftover(arg);
    });
  }

  private byName(template: Template, fields: Record<string, unknown>): Fields {
    const { names } = template;
    const values = names.map((name) => fields[name]);
    for (const [position, hide] of this.placeholders.among(template, values))
      setField(fields, names[position] as string, hiddenValue(this.rules, hide, values[position]));
    const shown = new Set(names);
    return this.values.fields(fields, (key) => shown.has(key));
  }

  private shown(arg: unknown, name?: string): unknown {
    if (StructuredArgument.is(arg)) return arg.with(this.values.fields({ ...arg.fields }, () => true));
    return this.values.shown(arg, name);
  }

  private leftover(arg: unknown): unknown {
    return isPlainObject(arg) ? this.values.fields(ownFields(arg)) : this.shown(arg);
  }

  private composed(composition: Composition): () => string {
    const { view, values, between } = composition;
    const secret = this.rules.secretGaps(between(values));
    const masked = values.map((value, index) => {
      const hide = secret[index];
      if (hide) return hiddenValue(this.rules, hide, value);
      // Text may be the format of the other values, and is masked with the whole.
      if (!isMutable(value)) return value;
      return view ? this.values.viewed(value, view) : this.values.shown(value);
    });
    return composed({ ...composition, values: masked });
  }
}
