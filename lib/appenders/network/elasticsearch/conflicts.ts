import type { Verdicts } from '../../delivery/transport';
import { MappingConflict } from './bulk';
import { type Member, membersOf, objectOf } from './members';

const MAX_REASON_LENGTH = 300;

/** The members by which events are found, in the layouts that are used with Elasticsearch. */
const ESSENTIAL =
  /^"(?:@timestamp|message|level|logger_name|thread_name|stack_trace|(?:log|ecs|error|service|process|trace|span)\.[\w.]+|event\.dataset)"$/;

/**
 * Keeps the essential members, and puts all others into one text. `reason` names the member that was refused.
 */
function withFieldsAsText(members: readonly Member[], reason: string): Member[] {
  const isKept = ([name, value]: Member): boolean =>
    ESSENTIAL.test(name) &&
    (name === '"@timestamp"' || value.startsWith('"')) &&
    ![name.slice(1, -1), name.slice(1, name.indexOf('.'))].some((field) => reason.includes(`[${field}]`));
  return [
    ...members.filter(isKept),
    ['"unmapped_fields"', JSON.stringify(objectOf(members.filter((member) => !isKept(member))))],
    ['"unmapped_reason"', JSON.stringify(reason)],
  ];
}

/**
 * Adds no field to the index, so it also passes a strict mapping and one that has reached its limit of
 * fields.
 */
function asMessage(members: readonly Member[]): Member[] {
  return [
    ...members.filter(([name]) => name === '"@timestamp"'),
    ['"message"', JSON.stringify(objectOf(members))],
  ];
}

/** Makes one `_bulk` request. */
export type Post = (payloads: readonly string[]) => Promise<Verdicts>;

/** Sends a batch, and then offers each document that the mapping has refused again, in ever plainer forms. */
export async function postKeepingConflicts(
  batch: readonly string[],
  post: Post,
  onConflict: (reason: string) => void,
): Promise<Verdicts> {
  const verdicts = [...(await post(batch))];
  for (const simplify of [withFieldsAsText, asMessage]) {
    const conflicts = batch.flatMap((payload, index) => {
      const verdict = verdicts[index];
      if (!(verdict instanceof MappingConflict)) return [];
      // The server's reason ends with the value that it refused, which does not belong on the status logger.
      const reason = verdict.reason
        .replace(/\.? Preview of field's value.*/s, '')
        .slice(0, MAX_REASON_LENGTH);
      onConflict(reason);
      const start = payload.indexOf('\n') + 1;
      const document = objectOf(simplify(membersOf(payload.slice(start)), reason));
      return { index, payload: `${payload.slice(0, start)}${document}\n` };
    });
    if (conflicts.length === 0) break;
    // The rest of the batch is stored already, so a failure of this request concerns these documents alone.
    const outcomes = await post(conflicts.map(({ payload }) => payload)).catch((error: Error) =>
      conflicts.map(() => error),
    );
    conflicts.forEach(({ index }, position) => (verdicts[index] = outcomes[position]));
  }
  return verdicts;
}
