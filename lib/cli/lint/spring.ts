import { basename, dirname } from 'node:path';
import { textOf } from '../../config/model';
import type { Plan } from '../../config/plan';
import { Problems } from '../../config/problems';
import { Sources } from '../../config/sources';
import { readSpringEnvironment } from '../../config/spring/application-files';
import { relaxed } from '../../config/spring/documents';
import type { SpringEnvironment } from '../../config/spring/environment';
import { closest } from '../../plugins/suggest';
import { shortPath } from '../terminal';

const under = (prefix: string, names: string): string[] =>
  names.split(' ').map((name) => `logging.${prefix}${name}`);

const ROLLING = 'clean-history-on-start max-history total-size-cap';

/** Spring Boot's logging keys that have one fixed name. */
const KEYS = [
  ...under('', 'config console.enabled exception-conversion-word register-shutdown-hook'),
  ...under('include-application-', 'name group'),
  ...under('file.', `name path max-size ${ROLLING}`),
  ...under('pattern.', 'console file level dateformat correlation rolling-file-name'),
  ...['threshold.', 'charset.', 'structured.format.'].flatMap((prefix) => under(prefix, 'console file')),
  ...under('logback.rollingpolicy.', `file-name-pattern max-file-size ${ROLLING}`),
];

/** Keys that look right, and what has to be written instead. Spring Boot 2.3 dropped the last two. */
const REPLACEMENTS = new Map([
  ['logging.level', 'logging.level.root'],
  ['logging.pattern', 'logging.pattern.console'],
  ['logging.file', 'logging.file.name'],
  ['logging.path', 'logging.file.path'],
]);

/** The key that was probably meant, or undefined if this one is right or resembles none of Spring Boot's. */
function intendedKey(key: string): string | undefined {
  const name = relaxed(key);
  const [first, section = '', ...rest] = name.split('.');
  if (first !== 'logging') return undefined;
  if (REPLACEMENTS.has(name)) return REPLACEMENTS.get(name);
  if (/^(levels|levl|leve|lvl|loggers?)$/.test(section) && rest.length > 0)
    return key.replace(/^[^.]*\.[^.]*/, 'logging.level');
  // Only the last part may differ, since many libraries have keys of their own under `logging`.
  const parent = name.slice(0, name.lastIndexOf('.') + 1);
  const siblings = new Map(
    KEYS.filter((each) => each.slice(0, each.lastIndexOf('.') + 1) === parent).map((each) => [
      relaxed(each).slice(parent.length),
      each,
    ]),
  );
  const last = name.slice(parent.length);
  return siblings.has(last) || rest.length === 0
    ? undefined
    : siblings.get(closest(last, siblings.keys()) ?? '');
}

/**
 * Warns of the keys in application files that were probably meant for logging, and that Spring Boot passes
 * over in silence. A key that the logging file has read for itself is not a mistake.
 */
function warnOfMistakenKeys(spring: SpringEnvironment, problems: Problems): void {
  for (const setting of spring.documents.flatMap(({ settings }) => settings)) {
    const intended = setting.value === '' || spring.wasRead(setting) ? undefined : intendedKey(setting.key);
    if (intended === undefined) continue;
    const message = `${setting.key} has no effect, as in Spring Boot; did you mean ${intended}?`;
    problems.warn(setting.at, 'unknown-attribute', message);
  }
}

/** Warns if there are logging keys beside a native file, which does not take them unless it asks for them. */
function warnOfUnappliedSettings({ options, model, loadContext }: Plan): void {
  const [file] = options.files ?? [];
  if (file === undefined || textOf(model, 'springBoot') !== undefined) return;
  const problems = new Problems();
  const inputs = {
    folder: dirname(file),
    options,
    sources: new Sources(problems),
    problems,
    isRequired: false,
  };
  const [setting] = readSpringEnvironment(inputs).loggingSettings();
  if (!setting) return;
  // A file of Log4j 1's has no place for the attribute.
  const first = /^log4j\./.test(basename(file)) ? 'run logwright convert, and then ' : '';
  const message = `Spring Boot's logging keys do not apply to ${shortPath(file)}; ${first}add springBoot="true" to the root element to apply them, or "false" to end this warning`;
  loadContext.problems.warn(setting.at, 'ignored-setting', message);
}

/** Warns of Spring Boot's logging settings that have no effect. */
export function warnOfSpringSettings(plan: Plan): void {
  const { spring, problems } = plan.loadContext;
  if (spring) warnOfMistakenKeys(spring, problems);
  else if (plan.allSourcesRead) warnOfUnappliedSettings(plan);
}
