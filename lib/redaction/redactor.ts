import { copyFields, type Fields, isMutable, setField } from '../context/properties';
import { FieldSet } from '../context/field-set';
import type { LogEvent } from '../core/event';
import { composed, type Composition, compositionOf } from '../message/composed';
import { isError } from '../message/errors';
import { Lazy } from '../message/lazy';
import { bindsByName, isLeading, isText, type Message } from '../message/message';
import { isPlainObject } from '../message/simplify';
import { StructuredArgument } from '../message/structured-argument';
import { parseTemplate, type Template } from '../message/template';
import { valueText } from '../message/text';
import { SecretHoles } from './placeholders';
import type { Rules } from './rules';
import { ValueMasker } from './value-masker';

/** A call with its lazy arguments computed, and its text too unless that is made from values which need masking first. */
function computed(call: readonly unknown[]): unknown[] {
  let beforeText = true;
  return call.map((given) => {
    let arg = given;
    if (beforeText && typeof arg === 'function' && !compositionOf(arg)) arg = new Lazy(arg as () => unknown);
    if (Lazy.is(arg)) {
      arg = arg.compute();
      if (beforeText && isText(arg)) arg = valueText(arg);
    }
    beforeText &&= isLeading(arg);
    return arg;
  });
}

/** Masks events by a set of rules, giving each argument the treatment that its part in the call needs. */
export class Redactor {
  private readonly values: ValueMasker;
  private readonly holes: SecretHoles;
  private readonly clean = new WeakSet<Fields>();
  private readonly maskSet = (set: FieldSet): FieldSet =>
    set.keys.length === 0 ? set : new FieldSet(this.values.fields(set.values));

  constructor(private readonly rules: Rules) {
    this.values = new ValueMasker(rules);
    this.holes = new SecretHoles(rules);
  }

  /** Reads a log call with its arguments masked first, so that neither the text nor the fields can show a secret. */
  read(call: readonly unknown[], next: (call: readonly unknown[]) => Message): Message {
    const message = next(this.call(computed(call)));
    message.text = this.rules.text(message.text);
    message.template = message.args.length === 0 ? message.text : this.rules.template(message.template);
    if (message.fields) this.clean.add(message.fields);
    return message;
  }

  /** Masks the rest of an event: its context, its child logger's fields, and whatever was added to it. */
  enrich(event: LogEvent): LogEvent {
    const { fields } = event;
    return event.with({
      mdc: event.mdc.memo(this.maskSet),
      childFields: event.childFields.memo(this.maskSet),
      ndc: event.ndc.length === 0 ? event.ndc : event.ndc.map((label) => this.rules.text(label)),
      body:
        fields === undefined || this.clean.has(fields) ? undefined : { fields: this.values.fields(fields) },
    });
  }

  private call(call: readonly unknown[]): unknown[] {
    const textAt = call.findIndex((arg) => !isLeading(arg));
    const text = call[textAt];
    if (typeof text !== 'string') {
      const composition = compositionOf(text);
      return call.map((arg) =>
        composition && arg === text ? this.composed(composition) : this.leftover(arg),
      );
    }
    const args = call.slice(textAt + 1);
    const before = call.slice(0, textAt).map((arg) => this.leftover(arg));
    return [...before, text, ...(args.length === 0 ? args : this.arguments(parseTemplate(text), args))];
  }

  private arguments(template: Template, args: readonly unknown[]): unknown[] {
    const { holes, names } = template;
    if (bindsByName(names, args))
      return [
        this.byName(template, copyFields(args[0] as object)),
        ...args.slice(1).map((arg) => this.leftover(arg)),
      ];
    const secret = this.holes.among(template, args);
    let followsKey = this.holes.takesLeftover(template);
    return args.map((arg, index) => {
      // An error is also the event's own, which must stay one.
      if (secret.has(index) && !isError(arg)) return this.rules.mask;
      if (holes[index]?.index === index || holes.some((hole) => hole.index === index))
        return this.shown(arg, names[index]);
      if (!followsKey || isLeading(arg)) return this.leftover(arg);
      followsKey = false;
      return this.rules.mask;
    });
  }

  private byName(template: Template, fields: Record<string, unknown>): Fields {
    const { names } = template;
    const values = names.map((name) => fields[name]);
    for (const index of this.holes.among(template, values))
      setField(fields, names[index] as string, this.rules.mask);
    return this.values.fields(fields, (key) => names.includes(key));
  }

  private shown(arg: unknown, name?: string): unknown {
    if (StructuredArgument.is(arg)) return arg.with(this.values.fields(arg.fields, () => true));
    return this.values.shown(arg, name === undefined ? [] : [name]);
  }

  private leftover(arg: unknown): unknown {
    return isPlainObject(arg) ? this.values.fields(copyFields(arg)) : this.shown(arg);
  }

  private composed(composition: Composition): () => string {
    const { view, values, between } = composition;
    const secret = this.rules.secretGaps(between(values));
    const masked = values.map((value, index) => {
      if (secret[index]) return this.rules.mask;
      // Text may be the format of the other values, and is masked with the whole.
      if (!isMutable(value)) return value;
      return view ? this.values.viewed(value, view) : this.values.shown(value, []);
    });
    return composed({ ...composition, values: masked });
  }
}
