import { describeFailure } from '../../../status/status-logger';
import { BlanketRefusal, Refusal } from '../../delivery/transport';

interface DriverError {
  code?: unknown;
  sqlState?: unknown;
  errno?: unknown;
  permanent?: unknown;
  cause?: unknown;
  original?: unknown;
  driverError?: unknown;
}

/** The SQLSTATEs of bad data, a broken constraint, a view's check, a limit, and a trigger's veto. */
const ROW_STATES = /^((22|23|44|54|45)[0-9A-Z]{3}|P0001)$/;
const SQLITE_ROW_CODES = /^SQLITE_(CONSTRAINT|TOOBIG|MISMATCH)/;
/**
 * MySQL's error numbers that blame a row. It reports these under general SQLSTATEs, so the state does not
 * tell.
 */
const MYSQL_ROW_ERRORS: readonly unknown[] = [
  // A row that is too large, or that no partition takes
  ...[1118, 1526, 1748],
  // A value that is truncated or incorrect, or that the column's character set cannot hold
  ...[1265, 1300, 1366, 1411, 3854, 3988],
  // The check of a view or a table
  ...[1369, 3819],
];
const LOGIN_STATES = /^28[0-9A-Z]{3}$/;

/** The error itself, and those that ORMs have wrapped in it. */
function layersOf(error: unknown): DriverError[] {
  const layers: DriverError[] = [];
  for (let next = error; next && layers.length < 8;) {
    const layer = next as DriverError;
    layers.push(layer);
    next = layer.driverError ?? layer.original ?? layer.cause;
  }
  return layers;
}

/**
 * Classifies a database's error for delivery. An error that blames neither a row nor the login may pass, so
 * it is retried.
 */
export function verdictOf(error: unknown): unknown {
  if (error instanceof Refusal) return error;
  const layers = layersOf(error);
  // An ORM's own message quotes the statement with all its values.
  const innermost = layers.at(-1) ?? error;
  for (const { code, sqlState, errno, permanent } of layers) {
    const state = String(sqlState ?? code);
    if (LOGIN_STATES.test(state)) return new BlanketRefusal(describeFailure(innermost));
    if (
      permanent === true ||
      ROW_STATES.test(state) ||
      SQLITE_ROW_CODES.test(state) ||
      MYSQL_ROW_ERRORS.includes(errno)
    )
      return new Refusal(describeFailure(innermost));
  }
  return innermost;
}
