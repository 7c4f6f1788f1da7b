import { asyncAppender } from '../../appenders/wrappers/async';
import { plugins as wrappers } from '../../appenders/wrappers/plugins';
import { CATALOGUE } from '../../catalogue';
import type { LoggerPlan } from '../../config/elements';
import type { PinnedOptions } from '../../config/options';
import type { Plan } from '../../config/plan';
import { planToRun } from '../../runtime/host';
import { withLogbackFallback } from '../../config/dialects/logback/version';
import { LoadContext } from '../../config/load-context';
import { ActiveConfiguration } from '../../runtime/active-configuration';
import type { AppenderPlan } from '../../config/validation/appender-plan';
import type { LogEvent } from '../../core/event';
import { lineage } from '../../core/repository';
import type { AppenderContext } from '../../plugins/context';
import type { Plugin } from '../../plugins/plugin';
import { Registry } from '../../plugins/registry';
import { Outline } from '../outline';
import { Recorder } from './recorder';

/** The appenders that only pass events to other appenders. A preview creates no other real appender. */
const PASS_THROUGH: ReadonlySet<Plugin> = new Set([asyncAppender, ...wrappers]);

// prettier-ignore
const SILENT_ROOT: LoggerPlan = {
  name: '', level: undefined, additivity: false, includeLocation: undefined, async: false,
  appenderRefs: [], filters: [], properties: [],
};

/**
 * A registry that creates recorders in place of appenders. Replacing them here also covers the appenders that
 * a route builds later.
 */
class RecordingRegistry extends Registry {
  readonly recorders: Recorder[] = [];

  override find(kinds: string | readonly string[], name: string): Plugin | undefined {
    const plugin = super.find(kinds, name);
    return plugin?.kind === 'appender' && !PASS_THROUGH.has(plugin) ? this.recording(plugin) : plugin;
  }

  recording(plugin: Plugin): Plugin {
    const create = (settings: object, context: AppenderContext): Recorder => {
      const recorder = new Recorder(plugin, settings, context);
      this.recorders.push(recorder);
      return recorder;
    };
    return { ...plugin, create };
  }
}

class RecordingLoadContext extends LoadContext {
  override readonly registry: RecordingRegistry = new RecordingRegistry(CATALOGUE);
}

/**
 * Runs a configuration with its real levels, filters, enrichers and wrappers, but with recorders in place of
 * its destinations. Nothing is started.
 */
export class DryRun {
  readonly plan: Plan;
  private readonly registry: RecordingRegistry;

  constructor(options: PinnedOptions, loadsModules: boolean) {
    this.plan = withLogbackFallback(options, (chosen) =>
      planToRun(chosen, new RecordingLoadContext(chosen, chosen.files ?? [], loadsModules)),
    );
    this.registry = (this.plan.loadContext as RecordingLoadContext).registry;
  }

  /** Logs each group of events in turn. A recorder keeps only the first group that reaches it. */
  play(rounds: readonly (readonly LogEvent[])[]): Recorder[] {
    const { plan, registry } = this;
    // A missing root and an appender that cannot run would both fall back on the real console, so they are
    // replaced.
    const loggers = new Map([['', SILENT_ROOT], ...plan.loggers]);
    const appenders = new Map<string, AppenderPlan>(plan.appenders);
    for (const [name, each] of appenders)
      if (each.state !== 'sound')
        appenders.set(name, { ...each, state: 'sound', plugin: registry.recording(each.plugin) });
    const running = new ActiveConfiguration({ ...plan, loggers, appenders }, undefined);
    const outline = new Outline(plan);
    for (const events of rounds) {
      for (const event of events) {
        const nearest = lineage(event.loggerName).find((name) => loggers.has(name)) ?? '';
        event.enabled = event.level.isAtLeast(outline.levelOf(event.loggerName).level);
        if (event.enabled || running.loggerTree.mayAccept)
          running.loggerTree.loggers.get(nearest)?.deliver(event);
      }
      running.drain();
      for (const recorder of registry.recorders) recorder.full = recorder.events.length > 0;
    }
    return registry.recorders;
  }
}
