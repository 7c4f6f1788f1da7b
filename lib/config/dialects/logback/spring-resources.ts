import { sourceOf } from '../../lookups/spring-variables';
import { type ConfigNode, element, type Position } from '../../model';
import type { SpringEnvironment } from '../../spring/environment';

const FOLDER = 'org/springframework/boot/logging/logback/';

/** A variable with a default. */
const setting = (variable: string, usual: string): string => `\${${variable}:-${usual}}`;

const DATE = `%d{${setting('LOG_DATEFORMAT_PATTERN', "yyyy-MM-dd'T'HH:mm:ss.SSSXXX")}}`;
const LEVEL = setting('LOG_LEVEL_PATTERN', '%5p');
const CORRELATION = setting('LOG_CORRELATION_PATTERN', '');
const APPLICATION = '--- %esb(){APPLICATION_NAME}%esb{APPLICATION_GROUP}';
const ENDING = `%m%n${setting('LOG_EXCEPTION_CONVERSION_WORD', '%wEx')}`;
const LOGGER = '%-40.40logger{39}';

const PATTERNS = {
  console: `%clr(${DATE}){faint} %clr(${LEVEL}){} %clr(\${PID}){magenta} %clr(${APPLICATION}[%15.15t] ${CORRELATION}){faint}%clr(${LOGGER}){cyan} %clr(:){faint} ${ENDING}`,
  file: `${DATE} ${LEVEL} \${PID} ${APPLICATION}[%t] ${CORRELATION}${LOGGER} : ${ENDING}`,
};

type Output = keyof typeof PATTERNS;

const LOG_FILE = '${LOG_FILE:-${LOG_PATH:-${LOG_TEMP:-${java.io.tmpdir}}}/spring.log}';

/** The variables of one output, such as CONSOLE_LOG_PATTERN, and their values. */
function variables(
  output: Output,
): Record<'pattern' | 'charset' | 'threshold' | 'format', [name: string, value: string]> {
  const variable = (ending: string, usual: string): [string, string] => {
    const name = `${output.toUpperCase()}_LOG_${ending}`;
    return [name, setting(name, usual)];
  };
  return {
    pattern: variable('PATTERN', PATTERNS[output]),
    charset: variable('CHARSET', 'UTF-8'),
    threshold: variable('THRESHOLD', 'TRACE'),
    format: variable('STRUCTURED_FORMAT', ''),
  };
}

function bean(
  name: string,
  className: string,
  at: Position,
  properties: Record<string, string>,
  children: ConfigNode[] = [],
): ConfigNode {
  const own = Object.entries(properties).map(([key, text]) => ({ ...element(key, at), text }));
  return element(name, at, { class: className }, [...own, ...children]);
}

function appender(output: Output, structured: boolean, at: Position): ConfigNode {
  const { pattern, charset, threshold, format } = variables(output);
  const children = [
    bean('filter', 'ThresholdFilter', at, { level: threshold[1] }),
    structured
      ? bean('encoder', 'org.springframework.boot.logging.logback.StructuredLogEncoder', at, {
          format: format[1],
          charset: charset[1],
        })
      : bean('encoder', 'PatternLayoutEncoder', at, { pattern: pattern[1], charset: charset[1] }),
  ];
  if (output === 'console')
    return element('appender', at, { name: 'CONSOLE', class: 'ConsoleAppender' }, children);
  const rolling = (name: string, older: string, usual: string): string =>
    setting(`LOGBACK_ROLLINGPOLICY_${name}`, setting(older, usual));
  const policy = bean('rollingPolicy', 'SizeAndTimeBasedRollingPolicy', at, {
    fileNamePattern: rolling(
      'FILE_NAME_PATTERN',
      'ROLLING_FILE_NAME_PATTERN',
      `${LOG_FILE}.%d{yyyy-MM-dd}.%i.gz`,
    ),
    cleanHistoryOnStart: rolling('CLEAN_HISTORY_ON_START', 'LOG_FILE_CLEAN_HISTORY_ON_START', 'false'),
    maxFileSize: rolling('MAX_FILE_SIZE', 'LOG_FILE_MAX_SIZE', '10MB'),
    totalSizeCap: rolling('TOTAL_SIZE_CAP', 'LOG_FILE_TOTAL_SIZE_CAP', '0'),
    maxHistory: rolling('MAX_HISTORY', 'LOG_FILE_MAX_HISTORY', '7'),
  });
  return element('appender', at, { name: 'FILE', class: 'RollingFileAppender' }, [
    { ...element('file', at), text: LOG_FILE },
    ...children,
    policy,
  ]);
}

function defaults(at: Position): ConfigNode[] {
  return [...Object.values(variables('console')), ...Object.values(variables('file'))].map(([name, value]) =>
    element('property', at, { name, value }),
  );
}

const RESOURCES = new Map<string, (at: Position) => ConfigNode[]>([
  ['defaults.xml', defaults],
  ['console-appender.xml', (at) => [appender('console', false, at)]],
  ['file-appender.xml', (at) => [appender('file', false, at)]],
  ['structured-console-appender.xml', (at) => [appender('console', true, at)]],
  ['structured-file-appender.xml', (at) => [appender('file', true, at)]],
  [
    'base.xml',
    (at) => [
      ...defaults(at),
      element('property', at, { name: 'LOG_FILE', value: LOG_FILE }),
      appender('console', false, at),
      appender('file', false, at),
      element(
        'root',
        at,
        { level: 'INFO' },
        ['CONSOLE', 'FILE'].map((ref) => element('appender-ref', at, { ref })),
      ),
    ],
  ],
]);

/** Gives each element whose text uses a setting the place of that setting, so that its problems point there. */
function placedAtSettings(node: ConfigNode, spring: SpringEnvironment): ConfigNode {
  const keys = Array.from(node.text.matchAll(/\$\{(\w+)/g), ([, name]) => sourceOf(name as string));
  const at = keys.map((key) => (key === undefined ? undefined : spring.placeOf(key))).find(Boolean);
  return {
    ...node,
    at: at ?? node.at,
    children: node.children.map((child) => placedAtSettings(child, spring)),
  };
}

/**
 * Returns the built-in equivalent of a file that Spring Boot offers for inclusion. A problem in it is reported
 * at the setting that caused it, or else at the `<include>`.
 */
export function springResource(
  name: string,
  at: Position,
  spring: SpringEnvironment | undefined,
): ConfigNode | undefined {
  const path = name.replace(/^\//, '');
  const children = path.startsWith(FOLDER) ? RESOURCES.get(path.slice(FOLDER.length))?.(at) : undefined;
  const root = children && element('included', at, {}, children);
  return root && spring ? placedAtSettings(root, spring) : root;
}
