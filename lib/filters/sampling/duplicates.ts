import type { Decision, Deliver, Filter } from '../../core/components';
import type { LogEvent } from '../../core/event';
import { Level } from '../../core/level';
import { hasWords } from '../../message/template';
import { pairsText } from '../../message/text';
import { attr } from '../../plugins/attributes';
import type { Lifecycle, PluginContext } from '../../plugins/context';
import { definePlugin, type Values } from '../../plugins/plugin';
import { beforeExit } from '../../core/exit';
import { every, hasPassed } from './period';
import { Recent } from './recent';
import { endsRequest } from './requests';
import { resumeLate } from './resume-late';

const attributes = {
  allowedRepetitions: attr.integer('How many repeats pass after the first event.', { min: 0 }).default(5),
  cacheSize: attr
    .integer('How many messages are remembered. The least recently seen is forgotten first.', {
      min: 1,
      max: 1_000_000,
    })
    .default(100),
  compare: attr
    .choice(
      'What is compared: the text before its placeholders are filled, or the logger, level and message.',
      ['template', 'message'],
    )
    .default('template'),
  window: attr.duration('Counting starts again this long after the first event. Never, if absent.', 's', {
    min: 1,
  }),
  level: attr.level('Events more serious than this always pass.').default(Level.OFF),
  summary: attr.boolean('Whether to log how many repeats were held back.').default(false),
};

/** The events of one message, since its window began. */
interface Run {
  /** The template or message that they share. */
  readonly text: string;
  readonly startedAt: number;
  count: number;
  /** The repeats since the last summary: their number, the first of them, and how to deliver a summary. */
  unreported: { count: number; readonly event: LogEvent; readonly resume: Deliver } | undefined;
}

/** The event's message, or its fields if it has no text. */
function contentOf({ message, fields }: LogEvent): string {
  return message === '' && fields ? pairsText(fields) : message;
}

class DuplicateFilter implements Filter, Lifecycle {
  readonly mayAccept = false;
  private readonly runs = new Recent<string, Run>((run) => this.summarise(run));
  private removeExitTask: (() => void) | undefined = undefined;
  private stopTimer: (() => void) | undefined = undefined;

  constructor(
    private readonly settings: Values<typeof attributes>,
    private readonly context: PluginContext,
  ) {}

  decide(event: LogEvent, resume: Deliver): Decision {
    const { level, allowedRepetitions, compare, summary } = this.settings;
    if (!event.enabled || !level.isAtLeast(event.level)) return 'NEUTRAL';
    // Access events share one template, but each describes a different request.
    if (compare === 'template' && endsRequest(event)) return 'NEUTRAL';
    const run = this.runOf(event);
    if (run.count++ <= allowedRepetitions) return 'NEUTRAL';
    if (summary) {
      run.unreported ??= { count: 0, event: event.snapshot(this.context.usesLocation()), resume };
      run.unreported.count++;
    }
    return 'DENY';
  }

  start(): void {
    const { window, summary } = this.settings;
    if (!summary) return;
    this.removeExitTask = beforeExit('log', () => this.drain());
    if (window === undefined) return;
    this.stopTimer = every(Math.min(window, 1000), () => {
      for (const run of this.runs.values()) if (this.isOver(run, Date.now())) this.summarise(run);
    });
  }

  drain(): void {
    for (const run of this.runs.values()) this.summarise(run);
  }

  stop(): void {
    this.removeExitTask?.();
    this.stopTimer?.();
    this.drain();
  }

  private runOf(event: LogEvent): Run {
    const { compare, cacheSize } = this.settings;
    const text = compare === 'template' && hasWords(event.template) ? event.template : contentOf(event);
    const key = compare === 'template' ? text : `${event.loggerName}\n${event.level}\n${text}`;
    const known = this.runs.use(key);
    if (known && !this.isOver(known, event.time)) return known;
    this.runs.evict(key);
    const run = this.runs.add(key, { text, startedAt: event.time, count: 0, unreported: undefined });
    this.runs.evictWhile(() => this.runs.size > cacheSize);
    return run;
  }

  private isOver({ startedAt }: Run, now: number): boolean {
    return hasPassed(this.settings.window ?? Infinity, startedAt, now);
  }

  private summarise(run: Run): void {
    if (!run.unreported) return;
    const { count, event, resume } = run.unreported;
    run.unreported = undefined;
    const text = `Held back ${count} ${count === 1 ? 'repeat' : 'repeats'} of: ${run.text}`;
    const body = {
      text,
      template: text,
      args: [],
      fields: { repeats: count },
      shown: ['repeats'],
      error: undefined,
    };
    resumeLate(resume, event.with({ time: Date.now(), body }));
  }
}

export const duplicateMessageFilter = definePlugin({
  kind: 'filter',
  name: 'DuplicateMessageFilter',
  aliases: ['DuplicateFilter', 'ch.qos.logback.classic.turbo.DuplicateMessageFilter'],
  summary: 'Denies a message once it has been repeated too often, and can say how many it held back.',
  masks: false,
  attributes,
  create(settings, context) {
    const filter = new DuplicateFilter(settings, context);
    context.manage(filter);
    return filter;
  },
});
