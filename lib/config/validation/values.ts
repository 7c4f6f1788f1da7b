import type { LogEvent } from '../../core/event';
import { type AttributeSpec, LenientValueError } from '../../plugins/attributes';
import type { PluginContext } from '../../plugins/context';
import { describeFailure } from '../../status/status-logger';
import { type ConfigAttribute, isCalled } from '../model';
import type { LoadContext } from '../load-context';
import { variableHint } from './undefined-variable';

/** The result for a value that is wrong. The reason has been reported already. */
export const INVALID = Symbol('invalid');
/** The result for a value in a route's template that only an event can supply. */
export const LATER = Symbol('later');

const TEXT_TYPES = new Set(['string', 'path', 'template', 'list', 'regex', 'appender', 'object']);
const MAX_ROUTED_LENGTH = 100;

/**
 * Makes a value from an event safe to use in a file name or any other attribute. The result cannot name a
 * folder, a pattern or a lookup.
 */
function routedText(value: string): string {
  const safe = value.slice(0, MAX_ROUTED_LENGTH).replace(/[\x00-\x1f\x7f\\/:*?"<>|%${}]/g, '_');
  // A lone ~ at the start of a path would name the home folder.
  return safe.replace(/^\.+|\.+$|\.{2,}|^~$/g, (dots) => '_'.repeat(dots.length)) || '_';
}

/** The surroundings in which an attribute is read. */
export interface ValueScope {
  readonly loadContext: LoadContext;
  readonly context: PluginContext;
  /** Within a route's template: the event that it is built for, or `'unknown'` while it is only checked. */
  readonly routed: LogEvent | 'unknown' | undefined;
}

function substitute(
  text: string,
  attribute: ConfigAttribute,
  spec: AttributeSpec,
  { loadContext, routed }: ValueScope,
): string | undefined | typeof LATER {
  const { at } = attribute;
  const missing: [name: string, fromEvent: boolean][] = [];
  // Uses are not recorded for an event, as events could add names without limit.
  const uses = typeof routed === 'object' ? undefined : loadContext.uses;
  let awaitsEvent = false;
  const result = loadContext.variables.compile(text)({
    event: routed === 'unknown' ? undefined : routed,
    escape: routedText,
    inRoute: routed !== undefined,
    keepEventLookups: routed !== undefined && spec.type === 'template',
    onDefined: (name) => uses?.defined.add(name),
    onEmpty(name) {
      // Empty text is often meant, as for a prefix. An empty level, number or part of a path is not.
      if (TEXT_TYPES.has(spec.type) && spec.type !== 'path') return;
      const message = `\${${name}} is set but empty; give it a value, or a default: \${${name}:-value}`;
      loadContext.problems.warn(at, 'empty-variable', message);
    },
    onUndefined(name, fromEvent) {
      if (fromEvent && (routed !== undefined || spec.type === 'template')) awaitsEvent = true;
      else missing.push([name, fromEvent]);
    },
  });
  const isText = TEXT_TYPES.has(spec.type);
  for (const [name, fromEvent] of missing) {
    uses?.missing.set(name, at);
    const outcome = isText ? 'it stays as written' : 'the default is used';
    const hint = variableHint(name, fromEvent, spec.secret === true, loadContext);
    loadContext.problems.warn(at, 'undefined-variable', `\${${name}} is not defined, so ${outcome}${hint}`);
  }
  // These two attributes are read again at each rollover, so a deferred $${date:yyyy-MM} is valid in them.
  const isFinal = spec.type === 'path' && !isCalled(attribute, 'filePattern', 'basePath');
  if (isFinal && missing.length === 0 && !awaitsEvent && result.includes('${'))
    loadContext.problems.warn(
      at,
      'literal-variable',
      `the path "${result}" is used as it stands; a variable in it takes one $ and a closing brace`,
    );
  if (isText) return result;
  if (missing.length > 0) return spec.required ? LATER : undefined;
  return awaitsEvent ? LATER : result;
}

/** Substitutes and parses one attribute. Undefined means that its default applies. */
export function readValue(
  given: ConfigAttribute,
  spec: AttributeSpec,
  owner: string,
  scope: ValueScope,
): unknown {
  const { problems } = scope.loadContext;
  const { name, value, at } = given;
  if (spec.type === 'ignored')
    return void problems.note(at, `"${name}" on <${owner}> has no effect. ${spec.help}`);
  try {
    if (typeof value !== 'string') {
      if (spec.accept) return spec.accept(value);
      throw new Error('it takes text, not an object');
    }
    const substituted = substitute(value, given, spec, scope);
    if (typeof substituted !== 'string') return substituted;
    const text = spec.verbatim ? substituted : substituted.trim();
    // The value is registered so that the admin routes can keep it out of their responses.
    if (spec.secret) scope.context.expose('secret', text);
    return text === '' && !spec.verbatim ? undefined : spec.parse(text, scope.context);
  } catch (error) {
    const message = `"${name}" on <${owner}>: ${describeFailure(error)}`;
    if (error instanceof LenientValueError)
      return void problems.warn(at, 'invalid-value', `${message}, so the default is used`);
    problems.error(at, 'invalid-value', message);
    return INVALID;
  }
}
