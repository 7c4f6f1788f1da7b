import type { LogEvent } from '../../../core/event';
import type { Converter } from '../../../plugins/plugin';
import { coloured } from './composite';
import { defineLogbackConverter } from './define-converter';
import { springStyle, usesSpringColours } from './spring';

/** The loggers whose messages JHipster leaves on several lines. */
const TRUSTED_LOGGERS = /^org\.(hibernate|springframework\.boot\.(autoconfigure|diagnostics))/;

function isTrusted({ loggerName, marker }: LogEvent): boolean {
  return (marker?.isInstanceOf('CRLF_SAFE') ?? false) || TRUSTED_LOGGERS.test(loggerName);
}

/**
 * The converter that JHipster generates into each project, as CRLFLogConverter in the project's own package.
 */
export const crlf = defineLogbackConverter(
  ['crlf'],
  "JHipster's guard against forged lines: %crlf(%m){red} writes line breaks and tabs as underscores.",
  (call, context) => {
    const inner = call.encloses
      ? call.inner()
      : (context.findPlugin('converter', 'm')?.create({ ...call, options: [] }, context) as Converter);
    const style = usesSpringColours(call, context) ? springStyle(call.options[0] ?? '') : undefined;
    const underscore =
      style === undefined
        ? () => '_'
        : coloured(
            () => '_',
            () => style,
          );
    return (event) => {
      const text = inner(event);
      return isTrusted(event) ? text : text.replace(/[\n\r\t]/g, () => underscore(event));
    };
  },
);
