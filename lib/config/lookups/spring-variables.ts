type Read = (name: string) => string | undefined;

/**
 * The variables that Spring Boot sets for logging files, and the application properties that it sets them
 * from.
 */
const SOURCES = new Map([
  ['APPLICATION_NAME', 'spring.application.name'],
  ['APPLICATION_GROUP', 'spring.application.group'],
  ['LOG_PATH', 'logging.file.path'],
  ['LOG_DATEFORMAT_PATTERN', 'logging.pattern.dateformat'],
  ['LOG_LEVEL_PATTERN', 'logging.pattern.level'],
  ['LOG_CORRELATION_PATTERN', 'logging.pattern.correlation'],
  ['LOG_EXCEPTION_CONVERSION_WORD', 'logging.exception-conversion-word'],
  // Before Spring Boot 2.4, the rolling policy's variables had these names.
  ['ROLLING_FILE_NAME_PATTERN', 'logging.pattern.rolling-file-name'],
  ['LOG_FILE_CLEAN_HISTORY_ON_START', 'logging.file.clean-history-on-start'],
  ['LOG_FILE_MAX_HISTORY', 'logging.file.max-history'],
  ['LOG_FILE_MAX_SIZE', 'logging.file.max-size'],
  ['LOG_FILE_TOTAL_SIZE_CAP', 'logging.file.total-size-cap'],
]);

/** The key of the setting that one of Spring Boot's variables is taken from. */
export function sourceOf(variable: string): string | undefined {
  const name = variable.toLowerCase();
  const [, output, part] =
    /^(console|file)_log_(pattern|charset|threshold|structured_format)$/.exec(name) ?? [];
  if (part !== undefined) return `logging.${part.replace('_', '.')}.${output}`;
  const [, system, policy] = /^(logback|log4j2)_rollingpolicy_(\w+)$/.exec(name) ?? [];
  return policy ? `logging.${system}.rollingpolicy.${policy.replaceAll('_', '-')}` : SOURCES.get(variable);
}

/**
 * The value that Spring Boot would give one of its variables, such as LOG_FILE. `read` gives application
 * properties.
 */
export function springVariable(variable: string, read: Read): string | undefined {
  if (variable === 'LOG_FILE') {
    const folder = read('logging.file.path');
    return read('logging.file.name') || (folder ? `${folder.replace(/\/$/, '')}/spring.log` : undefined);
  }
  if (variable === 'LOGGED_APPLICATION_NAME') {
    const name = springVariable('APPLICATION_NAME', read);
    return name ? `[${name}] ` : undefined;
  }
  if (
    variable.startsWith('APPLICATION_') &&
    read(`logging.include-${variable.toLowerCase().replace('_', '-')}`) === 'false'
  )
    return undefined;
  if (variable === 'CONSOLE_LOG_THRESHOLD' && read('logging.console.enabled') === 'false') return 'OFF';
  const source = sourceOf(variable);
  if (source === undefined) return undefined;
  // Java's YAML parser reads OFF as false, so Spring Boot takes false for OFF.
  if (source.startsWith('logging.threshold.')) return read(source)?.replace(/^false$/, 'OFF');
  return read(source) ?? (source.startsWith('logging.charset.') ? 'UTF-8' : undefined);
}
