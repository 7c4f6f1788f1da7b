import type { LoadContext } from '../load-context';
import { type ConfigNode, element, type Position } from '../model';

const RESOURCES = 'org/springframework/boot/logging/logback';

/**
 * The Logback file that Spring Boot behaves by when an application has none: the console, and a rolling file
 * if `logging.file.name` or `logging.file.path` is set. Its problems are reported at `at`.
 */
export function defaultSetUp(loadContext: LoadContext, at: Position): ConfigNode {
  const include = (name: string): ConfigNode =>
    element('include', at, { resource: `${RESOURCES}/${name}.xml` });
  const structured = (output: string): boolean => !!loadContext.system(`${output}_LOG_STRUCTURED_FORMAT`);
  const isSet = (key: string): boolean => !!loadContext.spring?.get(key);
  const outputs = [
    // An empty pattern is the long-standing way to turn the console off.
    ...(loadContext.system('CONSOLE_LOG_PATTERN') === '' && !structured('CONSOLE') ? [] : ['CONSOLE']),
    ...(isSet('logging.file.name') || isSet('logging.file.path') ? ['FILE'] : []),
  ];
  const references = outputs.map((ref) => element('appender-ref', at, { ref }));
  return element('configuration', at, {}, [
    include('defaults'),
    ...outputs.map((output) =>
      include(`${structured(output) ? 'structured-' : ''}${output.toLowerCase()}-appender`),
    ),
    element('root', at, { level: 'INFO' }, references),
  ]);
}
