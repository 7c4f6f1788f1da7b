import type { PluginContext } from '../../../plugins/context';

/**
 * The property that tells converters which version of Logback to follow. A translation by the rules of 1.5
 * sets it to `1.5`, so that a converted file keeps those rules. Without it, converters follow 1.2.
 */
export const RULES_PROPERTY = 'logback.rules';

/** The value of that property while a file is checked and no version has been chosen. */
export const NOT_CHOSEN = 'not chosen';

/** The code of the warnings about places where the two versions differ. */
export const VERSION_CODE = 'logback-version';

/** The end of every such warning. */
export const HOW_TO_CHOOSE = 'set LOGWRIGHT_LOGBACK_VERSION to 1.2 or 1.5 to choose';

/** Whether converters follow the rules that Logback has had since 1.3. */
export function followsCurrentLogback(context: PluginContext): boolean {
  return context.variable(RULES_PROPERTY) === '1.5';
}

/**
 * Warns that a pattern is written differently by the two versions, if this is a check and none was chosen.
 * `describe` is called only then, and returns undefined if there is no difference.
 */
export function warnIfVersionsDiffer(context: PluginContext, describe: () => string | undefined): void {
  const difference = context.variable(RULES_PROPERTY) === NOT_CHOSEN ? describe() : undefined;
  if (difference !== undefined)
    context.warn(`${difference}; ${HOW_TO_CHOOSE}`, { attribute: 'pattern', code: VERSION_CODE });
}
