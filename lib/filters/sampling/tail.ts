import type { Deliver } from '../../core/components';
import type { LogEvent } from '../../core/event';
import type { Level } from '../../core/level';
import type { SamplingSettings } from './control';
import type { Outcomes } from './outcomes';
import { fractionOf } from './random';
import { endsRequest, type Request, requestOf, type Requests } from './requests';
import type { Kept, Strategy } from './verdict';

/** An event's snapshot, and the function that delivers it if it is kept. */
export type Held = readonly [event: LogEvent, resume: Deliver];

/** The held requests. They outlast a change of settings, so that no request is cut in two. */
export interface TailState {
  readonly requests: Requests<Held>;
  readonly outcomes: Outcomes;
  readonly triggerLevel: Level;
  snapshot(event: LogEvent): LogEvent;
  /** Delivers an event that was held. */
  release(held: Held, kept: Kept): void;
}

/** Keeps the requests that fail or are slow, and the others that `consistent` would keep. */
export function tailStrategy(
  { key, rate, slow }: SamplingSettings,
  state: TailState,
  consistent: Strategy,
): Strategy {
  const { requests, outcomes } = state;

  function outcomeOf(event: LogEvent, { startedAt }: Request<Held>): string | undefined {
    if (event.level.isAtLeast(state.triggerLevel)) return 'failed';
    if (endsRequest(event)) {
      if (Number(event.field('status_code')) >= 500 || event.field('aborted') === true) return 'failed';
      if (Number(event.field('elapsed_time')) >= slow) return 'slow';
    }
    return event.time - startedAt >= slow ? 'slow' : undefined;
  }

  /** The name of the event's request, unless there is none or it is kept whatever its outcome. */
  function followed(event: LogEvent): string | undefined {
    const name = requestOf(event, key);
    return name === undefined || fractionOf(name) < rate ? undefined : name;
  }

  /** Returns the reason to keep the event, or else its request, whose outcome is not known yet. */
  function advance(name: string, event: LogEvent): string | Request<Held> {
    const earlier = outcomes.of(name, event.time);
    // A second access event is that of another request with the same name, whose own outcome then counts.
    if (earlier !== undefined && !endsRequest(event)) return earlier;
    const request = requests.visit(name, event.time);
    const reason = (request.outcome ??= outcomeOf(event, request));
    if (reason !== undefined)
      for (const held of requests.release(request)) state.release(held, { reason, rate: 1 });
    if (endsRequest(event)) {
      requests.end(name);
      outcomes.note(name, reason, event.time);
    }
    return reason ?? earlier ?? request;
  }

  return {
    notice(event) {
      const name = followed(event);
      if (name !== undefined) advance(name, event);
    },
    choose(event, resume) {
      const name = followed(event);
      if (name === undefined) return consistent.choose(event, resume);
      // The snapshot comes first, because formatting may itself log and so change the held requests.
      const kept = state.snapshot(event);
      const known = advance(name, event);
      if (typeof known === 'string') return { reason: known, rate: 1 };
      if (endsRequest(event)) return 'dropped';
      requests.hold(known, [kept, resume]);
      return 'held';
    },
  };
}
