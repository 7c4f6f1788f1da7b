import { hostname } from 'node:os';
import { isEmptyInEnvironment } from '../../lookups/empty-variable';
import { MAX_VARIABLE_DEPTH, parseVariables, type Piece } from '../../lookups/parse';
import { firstNames } from '../../lookups/variables';
import type { ConfigNode, Position } from '../../model';
import type { LoadContext } from '../../load-context';
import { concealSetting, mayBeShown } from '../../spring/secrets';
import type { ComponentReads } from './component-reads';
import { type Guard, guarded, property } from './nodes';
import { keysOf, type SiftKey } from './sift-key';
import {
  absent,
  concat,
  escaped,
  literal,
  type Reference,
  render,
  trimmed,
  undefinedText,
  type Value,
} from './value';

/** Logback's scopes, in the order in which it searches them. */
export const SCOPES = ['local', 'context', 'system'] as const;

/** Where and under which profiles a variable is defined. */
export interface Definition {
  readonly scope: (typeof SCOPES)[number];
  readonly guard: Guard;
  readonly at: Position;
}

interface Binding {
  /** The current value, or undefined if the variable has none on this machine. */
  readonly value: Value | undefined;
  /** The native property that holds it, in a portable translation. */
  readonly property?: string;
  /** The lookup that gives the value. It is used in place of a property when it may find nothing. */
  readonly lookup?: string;
  /** Whether the value depends on the active profiles. */
  readonly conditional?: boolean;
  /**
   * Whether the variable may have no value elsewhere. Then the binding `below` applies, or else the system
   * property.
   */
  readonly uncertain?: boolean;
  readonly below?: Binding;
}

const MAX_TOTAL = 32 * 1024 * 1024;

/**
 * The variables of a Logback file, which take effect in the order in which they are read. A native property
 * has one value throughout a file, so in a portable translation a variable that is redefined after a use gets
 * a new name.
 */
export class VariableScope {
  private layers = {
    local: new Map<string, Binding>(),
    context: new Map<string, Binding>(),
    system: new Map<string, Binding>(),
  };
  private readonly declarations: { name: string; node: ConfigNode }[] = [];
  private readonly used = new Set<string>();
  private readonly taken = new Set(['hostName', 'contextName']);
  /**
   * The entries of a properties file that are not defined yet. They may refer to each other in any order, so
   * each is defined on first use.
   */
  private readonly pending = new Map<string, () => void>();
  /** The values of the variables that came from an application file. Each is concealed once it is used. */
  private readonly confidential = new Map<string, string>();
  /** The variables among those that a converted file must get from the environment, with their places. */
  private readonly uncopied = new Map<string, Position>();
  private readonly expanding: string[] = [];
  private total = 0;
  /** The keys of the enclosing `<sift>` elements, the innermost last. */
  private readonly keys: SiftKey[] = [];
  contextName = 'default';
  /** Set while the reads of variables are being recorded. */
  reads: ComponentReads | undefined;

  constructor(
    private readonly loadContext: LoadContext,
    private readonly portable: boolean,
  ) {}

  /** Whether the present place is within a `<sift>`. */
  get inRoute(): boolean {
    return this.keys.length > 0;
  }

  /**
   * Replaces the variables in a text. `own` names the variable that the text defines, if any. Throws on a
   * cycle or past a limit.
   */
  substitute(text: string, own?: string): Value {
    return text.includes('${') ? this.join(parseVariables(text, false), own) : literal(text);
  }

  /** The current value of a variable, or undefined if it has none. */
  get(name: string): string | undefined {
    const text = this.binding(name)?.value?.text ?? this.loadContext.system(name);
    const secret = this.confidential.get(name);
    if (secret !== undefined) concealSetting(name, secret, this.loadContext.problems);
    this.warnIfUncopied(name);
    if (!this.key(name)) this.reads?.read(name, text);
    return text;
  }

  /** A variable's value, if it depends on the key of a `<sift>`. */
  keyed(name: string): Value | undefined {
    const value = this.defined(name)?.value;
    return value?.shape === undefined ? undefined : value;
  }

  /** Returns the key of an enclosing `<sift>` if the variable is that key. */
  key(name: string): SiftKey | undefined {
    return this.keys.findLast((key) => key.value === this.defined(name)?.value);
  }

  /** Some of the names that the file has defined so far, for a suggestion. */
  names(): string[] {
    return SCOPES.flatMap((scope) => firstNames(this.layers[scope]));
  }

  /**
   * Makes the value of a variable that comes from outside the file. `found` is its current value, and a
   * portable translation keeps the reference instead.
   */
  outside(reference: Reference, found: Value | undefined): Value {
    const fallback = reference.fallback === 'certain' ? found : reference.fallback;
    const today = found ?? fallback ?? absent(reference.name);
    if (!this.portable) return today;
    return { ...today, parts: [reference], varies: true, open: fallback?.open ?? true };
  }

  define(name: string, value: Value, { scope, guard, at }: Definition): void {
    this.reads?.defined(name);
    const layer = this.layers[scope];
    if (!this.portable || this.inRoute) return void layer.set(name, { value });
    const earlier = scope === 'local' ? this.defined(name) : layer.get(name);
    const unused = layer.get(name)?.property;
    const kept = unused !== undefined && !this.used.has(unused) ? unused : undefined;
    const conditional = guard.expressions.length > 0;
    // When a profile leaves a native property undefined, the application's property of that name is used,
    // which would hide the earlier definition. So this one gets a new name.
    if (conditional && earlier) this.taken.add(name);
    const native = kept ?? this.freshName(name);
    this.declare(native, render(value), guard, at);
    layer.set(name, {
      value: guard.holds ? value : (earlier?.value ?? value),
      property: native,
      conditional,
      uncertain: conditional && (!kept || earlier?.uncertain),
      below: kept ? earlier?.below : earlier,
    });
  }

  /**
   * Defines a variable from the application property `source`, whose current value is `found`. If that
   * property is missing, the variable keeps its earlier value.
   */
  defineIfFound(name: string, source: string, found: Value | undefined, definition: Definition): void {
    const { guard, at } = definition;
    if (!this.portable || this.inRoute) return found && this.define(name, found, definition);
    let lookup = `spring:${source}`;
    if (guard.expressions.length > 0) {
      // A lookup cannot be put inside a profile, but a property that holds the lookup's key can.
      const holder = this.freshName(`${name}.source`);
      this.declare(holder, escaped(source), guard, at);
      this.used.add(holder);
      lookup = `spring:\${${holder}:-}`;
    }
    const below = this.defined(name);
    const value = (guard.holds ? found : undefined) ?? below?.value;
    this.layers.local.set(name, { value, lookup, conditional: true, uncertain: true, below });
  }

  /** Defines the entries of a properties file. If it is `confidential`, their values are kept out of messages. */
  defineAll(entries: ReadonlyMap<string, string>, definition: Definition, confidential = false): void {
    for (const [name, text] of entries) {
      this.pending.set(name, () => {
        this.pending.delete(name);
        const value = this.within(name, () => trimmed(this.substitute(text, name)));
        this.define(name, confidential ? this.kept(name, value, definition) : value, definition);
      });
    }
    try {
      for (const make of this.pending.values()) make();
    } finally {
      this.pending.clear();
    }
  }

  /**
   * Runs a step with the key of a `<sift>` defined as a variable. Anything that the step defines is forgotten
   * afterwards.
   */
  forRoute<T>(key: SiftKey, step: () => T): T {
    const { layers } = this;
    this.layers = { ...layers, local: new Map(layers.local).set(key.name, { value: key.value }) };
    this.keys.push(key);
    try {
      return step();
    } finally {
      this.keys.pop();
      this.layers = layers;
    }
  }

  /**
   * Builds the native properties: those that values refer to, and the context and system variables, which
   * Logback keeps after loading.
   */
  properties(at: Position): ConfigNode[] {
    const lasting = [...this.layers.system, ...this.layers.context];
    const wanted = new Set([...this.used, ...lasting.map(([, binding]) => binding.property)]);
    const names = [...this.layers.context.keys()].join();
    return [
      ...this.declarations.filter(({ name }) => wanted.has(name)).map(({ node }) => node),
      ...lasting.flatMap(([name, binding]) =>
        binding.property || !binding.value ? [] : property(name, render(binding.value), at),
      ),
      ...(names === '' ? [] : [property('logback.contextProperties', render(literal(names)), at)]),
    ];
  }

  /**
   * Takes a value from an application file. A portable translation never copies it, but looks it up in Spring Boot's
   * settings, or in the environment where those do not apply.
   */
  private kept(name: string, value: Value, { scope, at }: Definition): Value {
    if (mayBeShown(name, value.text)) return value;
    this.confidential.set(name, value.text);
    // JSON encoders write all of the context's variables, so those count as used.
    if (scope === 'context') concealSetting(name, value.text, this.loadContext.problems);
    const isSetting = this.loadContext.spring?.find(name) !== undefined;
    if (!isSetting && this.portable) this.uncopied.set(name, at);
    if (scope === 'context') this.warnIfUncopied(name);
    return this.outside(
      { name, lookup: `${isSetting ? 'spring' : 'sys'}:${name}`, fallback: 'certain' },
      value,
    );
  }

  private warnIfUncopied(name: string): void {
    const at = this.uncopied.get(name);
    if (at === undefined) return;
    const variable = name.replace(/\W/g, '_').toUpperCase();
    const message = `the value of "${name}" is not copied, as an application file may hold secrets; set ${variable} in the environment, or write the value into the result`;
    this.loadContext.problems.warn(at, 'undefined-variable', message);
  }

  private declare(name: string, text: string, guard: Guard, at: Position): void {
    this.declarations.push({ name, node: guarded(guard, property(name, text, at)) });
  }

  private defined(name: string): Binding | undefined {
    return SCOPES.map((scope) => this.layers[scope].get(name)).find(Boolean);
  }

  private binding(name: string): Binding | undefined {
    this.pending.get(name)?.();
    const own = this.defined(name);
    if (own) return own;
    if (name === 'CONTEXT_NAME') return { value: literal(this.contextName) };
    if (name !== 'HOSTNAME') return undefined;
    return { value: this.outside({ name, lookup: 'hostName', fallback: 'certain' }, literal(hostname())) };
  }

  private freshName(name: string): string {
    const stem = name.replace(/[^\w.-]/g, '_');
    let native = stem;
    for (let count = 2; this.taken.has(native); count++) native = `${stem}.${count}`;
    this.taken.add(native);
    return native;
  }

  private within<T>(name: string, step: () => T): T {
    const { expanding } = this;
    if (expanding.length >= MAX_VARIABLE_DEPTH)
      throw new Error(
        `variables refer to each other in a cycle, or more than ${MAX_VARIABLE_DEPTH} deep: ${[...new Set(expanding)].join(' → ')}`,
      );
    expanding.push(name);
    try {
      return step();
    } finally {
      expanding.pop();
    }
  }

  private join(pieces: readonly Piece[], own: string | undefined): Value {
    const value = concat(
      pieces.map((piece) => {
        if (typeof piece === 'string') return literal(piece);
        const { fallback } = piece;
        const built = this.join(piece.name, own);
        if (built.shape !== undefined) return this.byKey(built, fallback && this.join(fallback, own));
        const name = built.text;
        if (this.get(name) !== undefined) this.loadContext.uses.defined.add(name);
        return this.resolve(name, this.binding(name), fallback && (() => this.join(fallback, own)), own);
      }),
    );
    this.total += value.text.length + value.parts.length + 20;
    if (this.total > MAX_TOTAL)
      throw new Error(`the file's variables expand past the limit of ${MAX_TOTAL} characters in all`);
    return value;
  }

  /**
   * Resolves a variable whose name contains the key of a `<sift>`, for key values that name no variable. Each
   * value that does name one gets a route of its own.
   */
  private byKey(name: Value, fallback: Value | undefined): Value {
    const [first, ...others] = keysOf(name);
    if (others.length > 0) throw new Error("a variable's name may hold the key of one <sift> only");
    const inFile = SCOPES.flatMap((scope) => [...this.layers[scope].keys()]);
    const given = Object.keys(this.loadContext.options.properties ?? {});
    this.keys.findLast((key) => key.name === first)?.routeCompletions(name, [...inFile, ...given]);
    const written = name.shape?.replace(/\0(.*?)\0/g, '${$1}') as string;
    return fallback ?? { ...concat([name, literal(undefinedText(''))]), missing: [written] };
  }

  private resolve(name: string, binding: Binding | undefined, fallback?: () => Value, own?: string): Value {
    if (!binding) return this.fromSystem(name, fallback, own);
    const { property: native, lookup = native, conditional = false, uncertain, below } = binding;
    const otherwise = uncertain
      ? this.within(name, () => this.resolve(name, below, fallback, own))
      : undefined;
    const value = binding.value ?? otherwise ?? absent(name);
    if (lookup === undefined) return value;
    this.used.add(lookup);
    const definition = conditional ? undefined : value;
    const reference: Reference = { name, lookup, fallback: otherwise ?? 'certain', definition };
    return {
      ...value,
      parts: [reference],
      varies: value.varies || conditional,
      open: value.open || (otherwise?.open ?? false),
    };
  }

  private fromSystem(name: string, fallback: (() => Value) | undefined, own: string | undefined): Value {
    // A native `${sys:name}` falls back on the property of that name, so a later definition must not take the
    // name.
    if (name !== own) this.taken.add(name);
    const text = this.loadContext.system(name);
    const takesDefault = text === '' && fallback !== undefined && isEmptyInEnvironment(`sys:${name}`);
    const found =
      text === undefined || takesDefault ? undefined : this.within(name, () => this.substitute(text));
    if (found && !this.portable) return found;
    return this.outside({ name, lookup: `sys:${name}`, fallback: fallback?.() }, found);
  }
}
