import { FieldSet } from '../context/field-set';
import { type Fields, getField, isMutable, readField, readKeys } from '../context/properties';
import { withBudget } from '../message/budget';
import { serializeCall } from '../message/call';
import { compositionOf } from '../message/composed';
import { callerOf, type EntryPoint, type Frame } from '../message/frames';
import { Lazy } from '../message/lazy';
import { createMessage, type Message } from '../message/message';
import { isPlainObject } from '../message/plain-object';
import { hasKeySerializers, serializedFields } from '../message/serializers';
import { snapshot, snapshotFields } from '../message/snapshot';
import { StructuredArgument } from '../message/structured-argument';
import type { Level } from './level';
import type { Marker } from './marker';
import { THREAD_NAME } from '../system/thread';

/** The parts of an event that `with` can replace. */
export interface EventChanges {
  time?: number;
  level?: Level;
  loggerName?: string;
  marker?: Marker;
  mdc?: FieldSet;
  ndc?: readonly string[];
  childFields?: FieldSet;
  /** Parts of the message: its `text`, `fields`, `error` and so on. */
  body?: Partial<Message>;
  /** `null` hides the location. */
  location?: Frame | null;
}

const NO_CALL: readonly unknown[] = [];

/** A set with its lazy values computed and its keys' serialisers applied. */
function resolvedSet(set: FieldSet): FieldSet {
  if (set.flat && !hasKeySerializers()) return set;
  const values = serializedFields(set.values);
  return values === set.values ? set : new FieldSet(values);
}

/** The snapshots of an event's values. One that is both an argument and a field, or the error too, is copied once. */
function snapshotParts(event: LogEvent): EventChanges {
  const copies = new Map<object, unknown>();
  const copy = (value: unknown): unknown => {
    if (!isMutable(value)) return value;
    if (!copies.has(value)) copies.set(value, snapshot(value));
    return copies.get(value);
  };
  const copySet = (set: FieldSet): FieldSet =>
    set.flat ? set : new FieldSet(snapshotFields(set.values, copy));
  const copyArgument = (arg: unknown): unknown => {
    if (StructuredArgument.is(arg)) return arg.with(snapshotFields(arg.fields, copy));
    if (!isPlainObject(arg) || copies.has(arg)) return copy(arg);
    // The object that gave the fields has been copied already, and its lazy values are not to be computed again.
    const keys = readKeys(arg);
    const gaveFields =
      fields !== undefined &&
      keys.every((key) => {
        const value = readField(arg, key);
        return Object.hasOwn(fields, key) && (Lazy.is(value) || Object.is(value, event.fields?.[key]));
      });
    return gaveFields ? Object.fromEntries(keys.map((key) => [key, fields[key]])) : copy(arg);
  };
  // The most important parts are copied first, so that a spent budget cuts the others.
  const error = copy(event.error) as Error | undefined;
  const mdc = copySet(event.mdc);
  const childFields = copySet(event.childFields);
  const fields = event.fields && snapshotFields(event.fields, copy);
  return { mdc, childFields, body: { error, fields, args: event.body.args.map(copyArgument) } };
}

function isFlat(fields: Fields | undefined): boolean {
  for (const key in fields) if (isMutable(fields[key])) return false;
  return true;
}

/** Whether an argument is a string that matches, or has such a string among its own fields or values. */
function partMentions(part: unknown, pattern: RegExp): boolean {
  if (typeof part === 'string') return pattern.test(part);
  const values = StructuredArgument.is(part) ? Object.values(part.fields) : compositionOf(part)?.values;
  return values?.some((value) => typeof value === 'string' && pattern.test(value)) ?? false;
}

/** One log call. Its values are the caller's own: to keep an event past `append`, keep its `snapshot()`. */
export class LogEvent {
  /** False when the logger's level would stop the event. Only context-wide filters see such events. */
  enabled = true;
  /** True for the last event of a batch that an asynchronous queue hands on. */
  endOfBatch = false;
  /** @internal How many log calls were under way when this one was made. */
  nesting = 0;
  /**
   * @internal The number of the logger that made the event, which layouts use as a hint for their caches. It
   * stays the same when `loggerName` is replaced.
   */
  loggerNumber = 0;
  /** @internal The method that was called, for as long as it is on the stack. */
  entry: EntryPoint | undefined = undefined;
  /** @internal Reads the call. Redaction puts its own here, so that no unmasked message is ever made. */
  reader: (call: readonly unknown[]) => Message = createMessage;
  /** Whether the lazy values and serialisers of each set have been run, which happens on first use and only once. */
  private hasChildFields = false;
  private hasMdc = false;
  private frame: Frame | undefined = undefined;
  private cachedMessage: Message | undefined = undefined;

  /** @internal */
  constructor(
    /** Epoch milliseconds. */
    readonly time: number,
    readonly level: Level,
    /** `''` for the root logger. */
    readonly loggerName: string,
    readonly marker: Marker | undefined,
    /** The arguments of the call, less its marker. They are read when the message is first needed. */
    private rawArgs: readonly unknown[],
    private ownChildFields: FieldSet,
    private ownMdc: FieldSet,
    /** The labels of the nested diagnostic context, outermost first. */
    readonly ndc: readonly string[],
  ) {}

  /** The fields of `logger.child(fields)`. */
  get childFields(): FieldSet {
    if (!this.hasChildFields) {
      this.hasChildFields = true;
      this.ownChildFields = resolvedSet(this.ownChildFields);
    }
    return this.ownChildFields;
  }

  /** The mapped diagnostic context at the time of the call. */
  get mdc(): FieldSet {
    if (!this.hasMdc) {
      this.hasMdc = true;
      this.ownMdc = resolvedSet(this.ownMdc);
    }
    return this.ownMdc;
  }

  /** @internal For interceptors, which see the event before anything else does. */
  set mdc(mdc: FieldSet) {
    this.ownMdc = mdc;
  }

  /** The call's message, fields and error. It is worked out on first use, so an event that a filter stops costs no formatting. */
  get body(): Message {
    if (this.cachedMessage === undefined) {
      this.cachedMessage = this.reader(serializeCall(this.rawArgs));
      // The unmasked arguments are dropped, so that code which prints the event object cannot show them.
      this.rawArgs = NO_CALL;
    }
    return this.cachedMessage;
  }

  /** The text, with its placeholders filled. */
  get message(): string {
    return this.body.text;
  }

  /** The text as it was given. */
  get template(): string {
    const first = this.rawArgs[0];
    const unread = this.cachedMessage === undefined && this.reader === createMessage;
    return unread && typeof first === 'string' ? first : this.body.template;
  }

  /** The fields of the call: named placeholders, plain objects and `kv` arguments. */
  get fields(): Fields | undefined {
    return this.body.fields;
  }

  get error(): Error | undefined {
    return this.body.error;
  }

  get threadName(): string {
    return THREAD_NAME;
  }

  /** Where the call was made. The first use takes a stack trace, and must come before the call returns. */
  get location(): Frame | undefined {
    if (this.entry !== undefined) {
      this.frame = callerOf(this.entry);
      this.entry = undefined;
    }
    return this.frame;
  }

  /**
   * Returns the call's fields together with the child logger's. The call's win.
   *
   * @example
   * const record = { message: event.message, ...event.allFields() };
   */
  allFields(): Fields {
    const { fields, childFields } = this;
    if (fields === undefined) return childFields.values;
    return childFields.keys.length === 0 ? fields : { ...childFields.values, ...fields };
  }

  /**
   * Returns a field of the call, or else of the child logger.
   *
   * @example
   * const tenant = event.field('tenant');
   */
  field(key: string): unknown {
    const value = getField(this.fields, key);
    return value === undefined ? this.childFields.get(key) : value;
  }

  /** @internal Whether the text as given, or a string argument, matches. It gives out nothing unmasked. */
  mentions(pattern: RegExp): boolean {
    const { cachedMessage } = this;
    const parts =
      cachedMessage === undefined ? this.rawArgs : [cachedMessage.template, ...cachedMessage.args];
    // When one argument writes the whole text, as it does for an access event, the message has to be
    // formatted first.
    if (parts[0] === '{}' && StructuredArgument.is(parts[1])) return pattern.test(this.message);
    return parts.some((part) => partMentions(part, pattern));
  }

  /**
   * Returns a copy with some parts replaced. Other appenders see the same event, so it is never changed in place.
   *
   * @example
   * resume(event.with({ level: Level.WARN }));
   */
  with(changes: EventChanges): LogEvent {
    const copy = new LogEvent(
      changes.time ?? this.time,
      changes.level ?? this.level,
      changes.loggerName ?? this.loggerName,
      changes.marker ?? this.marker,
      this.cachedMessage === undefined && !changes.body ? this.rawArgs : NO_CALL,
      changes.childFields ?? this.childFields,
      changes.mdc ?? this.mdc,
      changes.ndc ?? this.ndc,
    );
    copy.cachedMessage = changes.body ? { ...this.body, ...changes.body } : this.cachedMessage;
    copy.hasChildFields = copy.hasMdc = true;
    copy.reader = this.reader;
    copy.enabled = this.enabled;
    copy.endOfBatch = this.endOfBatch;
    copy.nesting = this.nesting;
    copy.loggerNumber = this.loggerNumber;
    copy.entry = changes.location === undefined ? this.entry : undefined;
    copy.frame = changes.location === undefined ? this.frame : (changes.location ?? undefined);
    return copy;
  }

  /**
   * Returns a copy with more fields. The call's own fields win over them.
   *
   * @example
   * const enricher = { enrich: (event) => event.withFields({ region: 'eu' }) };
   */
  withFields(fields: Fields): LogEvent {
    return this.with({ body: { fields: { ...fields, ...this.fields } } });
  }

  /**
   * Returns the event as it is now, whatever the caller does to its arguments later. Its location is taken only if
   * `withLocation` is true, since that costs a stack trace.
   *
   * @example
   * held.push(event.snapshot());
   */
  snapshot(withLocation = false): LogEvent {
    const { args, fields, error } = this.body;
    if (withLocation) void this.location;
    // Most events hold only primitives, and are their own snapshot.
    if (
      error === undefined &&
      this.mdc.flat &&
      this.childFields.flat &&
      isFlat(fields) &&
      !args.some(isMutable)
    )
      return this;
    return this.with({ ...withBudget(() => snapshotParts(this)), location: this.frame ?? null });
  }
}
