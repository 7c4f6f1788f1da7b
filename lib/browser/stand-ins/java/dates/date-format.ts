import { status } from '../../status/status-logger';

/** Java's date patterns are left out for their size, so every date is written in ISO 8601. */
export function compileDateFormat(): (time: number) => string {
  status.warn('browser', 'date formats are not available in a browser or an edge runtime');
  return (time) => new Date(time).toISOString();
}
