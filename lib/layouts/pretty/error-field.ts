import { isError } from '../../message/errors';
import { stackTraceText } from '../../message/stack-trace';

/**
 * Whether a field holds the event's own error, as `err` does after `log.error({ err }, 'Failed')`. Queues and
 * redaction copy the field and the error separately, so two errors with the same trace count as the same.
 */
export function holdsError(value: unknown, error: Error | undefined): boolean {
  if (error === undefined || !isError(value)) return false;
  return value === error || stackTraceText(value) === stackTraceText(error);
}
