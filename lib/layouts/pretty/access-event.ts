import type { LogEvent } from '../../core/event';
import { StructuredArgument } from '../../message/structured-argument';

/** The fields that any request has. The message sums them up, so they are not listed after it. */
export const ROUTINE_ACCESS_FIELDS: readonly string[] = [
  'method',
  'protocol',
  'status_code',
  'requested_url',
  'requested_uri',
  'content_length',
  'request_length',
  'elapsed_time',
  'remote_host',
  'referer',
  'user_agent',
];

/** Whether request logging wrote an event. All its fields fill one placeholder, which shows only some of them. */
export function isAccessEvent({ marker, body }: LogEvent): boolean {
  return marker?.name === 'ACCESS' && body.template === '{}' && StructuredArgument.is(body.args[0]);
}
