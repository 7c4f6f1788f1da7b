import { FieldSet } from '../context/field-set';
import { type Fields, getField, isMutable } from '../context/properties';
import { compositionOf } from '../message/composed';
import { callerOf, type EntryPoint, type Frame } from '../message/frames';
import { createMessage, type Message } from '../message/message';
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
  /** Parts of what the call said: its `text`, `fields`, `error` and so on. */
  body?: Partial<Message>;
  /** `null` hides the location. */
  location?: Frame | null;
}

const NO_CALL: readonly unknown[] = [];

function snapshotSet(set: FieldSet): FieldSet {
  return set.flat ? set : new FieldSet(snapshotFields(set.values));
}

function snapshotArgument(arg: unknown): unknown {
  return StructuredArgument.is(arg) ? arg.with(snapshotFields(arg.fields)) : snapshot(arg);
}

function isFlat(fields: Fields | undefined): boolean {
  for (const key in fields) if (isMutable(fields[key])) return false;
  return true;
}

/** Whether a part of a call is a matching string, or holds one directly. */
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
  /** @internal Tells loggers apart, as a hint for caches. It need not go with `loggerName`. */
  loggerNumber = 0;
  /** @internal The method that was called, for as long as it is on the stack. */
  entry: EntryPoint | undefined = undefined;
  /** @internal Reads the call. Redaction puts its own here, so that no unmasked message is ever made. */
  reader: (call: readonly unknown[]) => Message = createMessage;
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
    private readonly call: readonly unknown[],
    /** The fields of `logger.child(…)`. */
    readonly childFields: FieldSet,
    readonly mdc: FieldSet,
    readonly ndc: readonly string[],
  ) {}

  /** What the call said. It is worked out on first use, so an event that a filter stops costs no formatting. */
  get body(): Message {
    return (this.cachedMessage ??= this.reader(this.call));
  }

  /** The text, with its holes filled. */
  get message(): string {
    return this.body.text;
  }

  /** The text as it was given. */
  get template(): string {
    const first = this.call[0];
    const unread = this.cachedMessage === undefined && this.reader === createMessage;
    return unread && typeof first === 'string' ? first : this.body.template;
  }

  /** The fields of the call: named holes, plain objects and `kv` arguments. */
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

  /** The call's fields over the child logger's. */
  allFields(): Fields {
    const { fields, childFields } = this;
    if (fields === undefined) return childFields.values;
    return childFields.keys.length === 0 ? fields : { ...childFields.values, ...fields };
  }

  /** A field of the call, or else of the child logger. */
  field(key: string): unknown {
    const value = getField(this.fields, key);
    return value === undefined ? this.childFields.get(key) : value;
  }

  /** @internal Whether the text as given, or a string argument, matches. It gives out nothing unmasked. */
  mentions(pattern: RegExp): boolean {
    const { cachedMessage } = this;
    const parts = cachedMessage === undefined ? this.call : [cachedMessage.template, ...cachedMessage.args];
    // Only where one argument writes the whole text, as for an access event, must the message be made to see it.
    if (parts[0] === '{}' && StructuredArgument.is(parts[1])) return pattern.test(this.message);
    return parts.some((part) => partMentions(part, pattern));
  }

  /** A copy with some parts replaced. Other appenders see the same event, so it is never changed in place. */
  with(changes: EventChanges): LogEvent {
    const copy = new LogEvent(
      changes.time ?? this.time,
      changes.level ?? this.level,
      changes.loggerName ?? this.loggerName,
      changes.marker ?? this.marker,
      this.cachedMessage === undefined && !changes.body ? this.call : NO_CALL,
      changes.childFields ?? this.childFields,
      changes.mdc ?? this.mdc,
      changes.ndc ?? this.ndc,
    );
    copy.cachedMessage = changes.body ? { ...this.body, ...changes.body } : this.cachedMessage;
    copy.reader = this.reader;
    copy.enabled = this.enabled;
    copy.endOfBatch = this.endOfBatch;
    copy.nesting = this.nesting;
    copy.loggerNumber = this.loggerNumber;
    copy.entry = changes.location === undefined ? this.entry : undefined;
    copy.frame = changes.location === undefined ? this.frame : (changes.location ?? undefined);
    return copy;
  }

  /** A copy with more fields, which give way to the call's own. */
  withFields(fields: Fields): LogEvent {
    return this.with({ body: { fields: { ...fields, ...this.fields } } });
  }

  /** The event as it is now, whatever the caller does to its arguments later. */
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
    return this.with({
      location: this.frame ?? null,
      mdc: snapshotSet(this.mdc),
      childFields: snapshotSet(this.childFields),
      body: {
        args: args.map(snapshotArgument),
        fields: fields && snapshotFields(fields),
        error: snapshot(error) as Error | undefined,
      },
    });
  }
}
