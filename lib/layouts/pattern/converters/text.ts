import { compileReplacement } from '../../../java/regex/compile';
import type { Converter } from '../../../plugins/plugin';
import type { PatternCall } from '../compiler';
import { defineConverter } from '../define-converter';
import { isVariable } from '../literal';
import { constant, isSpaced, joined, type Segment, spaced } from '../../line/segments';

/** The options of a converter that needs `count` of them. */
export function requiredOptions(call: PatternCall, count: number, usage: string): [string, string, string] {
  if (call.options.length < count) throw new Error(`too few options; write it like ${usage}`);
  return call.options as [string, string, string];
}

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
  '/': '&#x2F;',
};
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\b': '\\b',
  '\f': '\\f',
  '"': '\\"',
  '\\': '\\\\',
};

function backslashed(char: string): string {
  return SHORT_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

const entity = (char: string): string => ESCAPES[char] ?? backslashed(char);

const ENCODINGS = new Map<string, (text: string) => string>([
  ['HTML', (text) => text.replace(/[&<>"'/\r\n]/g, entity)],
  ['XML', (text) => text.replace(/[&<>"']/g, entity)],
  ['JSON', (text) => text.replace(/["\\\x00-\x1f\x7f-\x9f]/g, backslashed)],
  // Java escapes only CR and LF, but many readers also break lines at the other three.
  ['CRLF', (text) => text.replace(/[\r\n\x85\u2028\u2029]/g, backslashed)],
  ['CONTROL', (text) => text.replace(/[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029]/g, backslashed)],
  // Every line after the first is indented, so that none can pass for a record.
  [
    'INDENT',
    (text) =>
      text
        .replace(/[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029]|\r(?!\n)/g, backslashed)
        .replace(/\n(?=[^ \t\r\n])/g, '\n  '),
  ],
]);

/**
 * If an inner pattern starts with an error, the outer converter is marked to be separated from the text
 * before it in the same way.
 */
function spacedLike(segments: readonly Segment[], converter: Converter): Converter {
  return isSpaced(segments.find((segment) => segment !== '')) ? spaced(converter) : converter;
}

const encode = defineConverter(
  ['enc', 'encode'],
  'Escapes a pattern: %enc{%m}{HTML}, or XML, JSON, CRLF, CONTROL, INDENT.',
  (call) => {
    const segments = call.segments(requiredOptions(call, 1, '%enc{%m}{CRLF}')[0]);
    const inner = joined(segments);
    const escape = ENCODINGS.get((call.options[1] || 'HTML').trim().toUpperCase());
    if (!escape)
      throw new Error(
        `"${call.options[1]}" is not an encoding of %enc; use ${[...ENCODINGS.keys()].join(', ')}`,
      );
    return spacedLike(segments, (event) => escape(inner(event)));
  },
);

function equals(call: PatternCall, fold: (text: string) => string): Converter {
  const [pattern, test, substitute] = requiredOptions(call, 3, '%equals{%marker}{}{none}');
  const [inner, wanted] = [call.pattern(pattern), fold(test)];
  const other = /%|\$\{/.test(substitute) ? call.pattern(substitute) : constant(substitute);
  return (event) => {
    const text = inner(event);
    return fold(text) === wanted ? other(event) : text;
  };
}

const maxLength = defineConverter(
  ['maxLen', 'maxLength'],
  'Cuts a pattern: %maxLen{%m}{100}. Above 20, three dots follow.',
  (call) => {
    const [pattern, limit] = requiredOptions(call, 2, '%maxLen{%m}{100}');
    const inner = call.pattern(pattern);
    const length = /^\s*\d+\s*$/.test(limit) ? Number(limit) : 100;
    return (event) => {
      const text = inner(event);
      return text.length <= length ? text : text.slice(0, length) + (length > 20 ? '...' : '');
    };
  },
);

const notEmpty = defineConverter(
  ['notEmpty', 'varsNotEmpty', 'variablesNotEmpty'],
  'A pattern, unless all its conversions are empty.',
  (call) => {
    const segments = call.segments(requiredOptions(call, 1, '%notEmpty{[%marker]}')[0]);
    const steps = segments.map((segment) => ({
      segment,
      counts: isVariable(segment),
      parted: isSpaced(segment),
    }));
    return spacedLike(segments, (event) => {
      let text = '';
      let filled = false;
      for (const { segment, counts, parted } of steps) {
        const part = typeof segment === 'string' ? segment : segment(event);
        if (part === '') continue;
        filled ||= counts;
        text += parted && /\S/.test(text.slice(-1)) ? ` ${part}` : part;
      }
      return filled ? text : '';
    });
  },
);

const replace = defineConverter(
  ['replace'],
  'Replaces within a pattern: %replace{%m}{regex}{substitution}.',
  (call) => {
    const [pattern, regex, substitution] = requiredOptions(call, 3, '%replace{%m}{\\d+}{#}');
    const [inner, change] = [call.pattern(pattern), compileReplacement(regex, substitution)];
    return (event) => change(inner(event));
  },
);

const repeat = defineConverter(['repeat', 'R'], 'Repeats a text: %repeat{=}{20}.', (call) => {
  const [text, count] = requiredOptions(call, 2, '%repeat{=}{20}');
  if (!/^\s*\d{1,4}\s*$/.test(count)) throw new Error(`%repeat needs a count below 10000, not "${count}"`);
  return constant(text.repeat(Number(count)));
});

export const textConverters = [
  encode,
  maxLength,
  notEmpty,
  replace,
  repeat,
  defineConverter(['equals'], 'Swaps one result for another: %equals{pattern}{test}{substitution}.', (call) =>
    equals(call, (text) => text),
  ),
  defineConverter(['equalsIgnoreCase'], 'As %equals, in any letter case.', (call) =>
    equals(call, (text) => text.toLowerCase()),
  ),
];
