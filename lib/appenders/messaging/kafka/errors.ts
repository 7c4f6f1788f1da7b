import { BlanketRefusal, Refusal } from '../../delivery/transport';

/** The broker's errors that blame the records. */
const BAD_RECORDS = ['MESSAGE_TOO_LARGE', 'RECORD_LIST_TOO_LARGE', 'INVALID_RECORD', 'INVALID_TIMESTAMP'];
const MAX_DEPTH = 8;

interface DriverError {
  readonly message?: string;
  readonly code?: string;
  readonly apiId?: string;
  readonly canRetry?: boolean;
  readonly cause?: unknown;
  readonly errors?: unknown[];
}

/** An error and all that it wraps. The driver's outer errors say little. */
function unfold(error: unknown, depth = 0): DriverError[] {
  if (typeof error !== 'object' || error === null || depth > MAX_DEPTH) return [];
  const { cause, errors = [] } = error as DriverError;
  return [error, ...[cause, ...errors].flatMap((inner) => unfold(inner, depth + 1))];
}

/** A broker has answered that it cannot take a partition's records for now, as during a leader election. */
export class PartitionError extends Error {}

/** Turns an error of the driver into one whose class says whether to try again. */
export function classify(error: unknown): Error {
  const all = unfold(error);
  const reasons = all.filter(({ errors }) => !errors?.length).map(({ message }) => message);
  const message = [...new Set(reasons)].join(' ') || String(error);
  if (all.some(({ apiId = '' }) => BAD_RECORDS.includes(apiId))) return new Refusal(message);
  const isFinal = ({ apiId, canRetry, code }: DriverError): boolean =>
    apiId ? !canRetry : code === 'PLT_KFK_UNSUPPORTED_COMPRESSION';
  if (all.some(isFinal)) return new BlanketRefusal(message);
  return all.some(({ apiId }) => apiId) ? new PartitionError(message) : new Error(message);
}
