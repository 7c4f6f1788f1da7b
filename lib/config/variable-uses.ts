import type { Position } from './model';
import type { Problems } from './problems';

/** Which of the variables that a configuration uses have a value. */
export class VariableUses {
  readonly defined = new Set<string>();
  /** The variables that have neither a value nor a default, each with a place where it is used. */
  readonly missing = new Map<string, Position>();
  /** Set to the start of a properties or YAML file if the root logger has no appender. */
  rootless: Position | undefined = undefined;

  /**
   * Reports what the `running` configuration has and this one has lost. A properties or YAML file that is
   * half written is still well formed, so this is the only sign that a reload has come too early.
   */
  reportLost(running: VariableUses, problems: Problems): void {
    if (this.rootless && !running.rootless) {
      const message =
        'the root logger has an appender in the running configuration and now has none; is the file half written? To do without, refer to a Null appender';
      problems.error(this.rootless, 'lost-root', message);
    }
    for (const [name, at] of this.missing) {
      if (!running.defined.has(name) || running.missing.has(name)) continue;
      problems.error(
        at,
        'lost-variable',
        `\${${name}} has a value in the running configuration and now has none; is a file half written? To do without it, give it a default: \${${name}:-value}`,
      );
    }
  }
}
