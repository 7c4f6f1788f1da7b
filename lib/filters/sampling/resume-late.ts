import { AppenderError } from '../../core/appender-error';
import type { Deliver } from '../../core/components';
import type { LogEvent } from '../../core/event';
import { status } from '../../status/status-logger';

/** Delivers an event after its log call has returned. Errors are reported, as no caller could catch them. */
export function resumeLate(resume: Deliver, event: LogEvent): void {
  try {
    resume(event);
  } catch (error) {
    // An appender has counted and reported its own failure.
    if (!(error instanceof AppenderError))
      status.error('filter', 'an event that was held back is lost', error);
  }
}
