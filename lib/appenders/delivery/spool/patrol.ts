import { clearInterval, setInterval } from '../../../system/timers';
import { listSegments, type SegmentFile } from './ownership';

/** How often the spool folders are searched for abandoned files, in milliseconds. */
const INTERVAL = 2000;

/** Lists the segments of a folder by stream. */
export type ListSegments = (folder: string) => Map<string, SegmentFile[]>;

const visits = new Set<(list: ListSegments) => void>();
let timer: NodeJS.Timeout | undefined;

function visitAll(): void {
  // Hundreds of routes may share a folder, which is read only once for all of them.
  const listings = new Map<string, Map<string, SegmentFile[]>>();
  const list: ListSegments = (folder) => {
    const listing = listings.get(folder) ?? listSegments(folder);
    listings.set(folder, listing);
    return listing;
  };
  for (const visit of visits) visit(list);
}

/**
 * Calls `visit`, which must not throw, every few seconds. It keeps no process alive. Returns a function that
 * stops it.
 */
export function patrol(visit: (list: ListSegments) => void): () => void {
  if (visits.size === 0) timer = setInterval(visitAll, INTERVAL).unref();
  visits.add(visit);
  return () => {
    if (visits.delete(visit) && visits.size === 0) clearInterval(timer);
  };
}
