import { loggerName } from '../../core/logger-name';
import { describeFailure } from '../../status/status-logger';
import type { LoadContext } from '../load-context';
import { type ConfigAttribute, type ConfigNode, element, isCalled, textOf } from '../model';
import type { SpringEnvironment } from './environment';

/** The groups that Spring Boot defines by itself. */
const GROUPS = new Map([
  ['sql', ['org.springframework.jdbc.core', 'org.hibernate.SQL', 'org.jooq.tools.LoggerListener']],
  [
    'web',
    [
      'core.codec',
      'http',
      'web',
      'boot.actuate.endpoint.web',
      'boot.web.servlet.ServletContextInitializerBeans',
    ].map((name) => `org.springframework.${name}`),
  ],
]);

/** The `level` attribute that `logging.level.*` gives to each logger, by the logger's name. */
function levelsOf(spring: SpringEnvironment, loadContext: LoadContext): Map<string, ConfigAttribute> {
  const levels = new Map<string, ConfigAttribute>();
  const hasGroups = spring.below('logging.group').size > 0;
  for (const [name, setting] of spring.below('logging.level')) {
    const text = spring.valueOf(setting).trim();
    try {
      // Java's YAML parser reads OFF as false, so Spring Boot takes false for OFF. An empty value sets
      // nothing.
      const value = text && loadContext.level(text.replace(/^false$/i, 'OFF')).name;
      const group = hasGroups ? spring.list(`logging.group.${name}`) : undefined;
      const members = group?.length ? group : (GROUPS.get(name) ?? [name]);
      for (const member of value ? members : [])
        levels.set(/^root$/i.test(member) ? '' : loggerName(member), {
          name: 'level',
          value,
          at: setting.at,
        });
    } catch (error) {
      const message = `${setting.key} is ignored: ${describeFailure(error)}`;
      loadContext.problems.warn(setting.at, 'invalid-value', message);
    }
  }
  return levels;
}

function nameOf(logger: ConfigNode, { variables }: LoadContext): string | undefined {
  try {
    if (isCalled(logger, 'Root', 'AsyncRoot')) return '';
    return loggerName(
      variables
        .compile(textOf(logger, 'name') ?? '?')()
        .trim(),
    );
  } catch {
    // Validation reports what is wrong with the name.
    return undefined;
  }
}

/** Sets the levels of `logging.level.*` in a configuration, and adds the loggers that it does not declare. */
export function withSpringLevels(
  model: ConfigNode,
  spring: SpringEnvironment,
  loadContext: LoadContext,
): ConfigNode {
  const levels = levelsOf(spring, loadContext);
  const undeclared = new Map(levels);
  const withLevel = (logger: ConfigNode): ConfigNode => {
    const name = nameOf(logger, loadContext);
    const level = name === undefined ? undefined : levels.get(name);
    if (name === undefined || !level) return logger;
    undeclared.delete(name);
    const attributes = [...logger.attributes.filter((each) => !isCalled(each, 'level')), level];
    return { ...logger, attributes, children: logger.children.filter((each) => !isCalled(each, 'level')) };
  };
  const children = model.children.map((section) =>
    isCalled(section, 'Loggers') ? { ...section, children: section.children.map(withLevel) } : section,
  );
  for (const [name, { value, at }] of undeclared) {
    const level = String(value);
    if (name !== '') {
      const logger = element('Logger', at, { name: name.replaceAll('${', '$$${'), level });
      children.push(element('Loggers', at, {}, [logger]));
    } else {
      // A configuration without a root writes to the console, and must go on doing so.
      const ref = 'DefaultConsole';
      const layout = element('PatternLayout', at, { pattern: '%d{HH:mm:ss.SSS} [%t] %-5p %c{36} - %m%n' });
      children.push(
        element('Appenders', at, {}, [element('Console', at, { name: ref }, [layout])]),
        element('Loggers', at, {}, [element('Root', at, { level }, [element('AppenderRef', at, { ref })])]),
      );
    }
  }
  return { ...model, children };
}
