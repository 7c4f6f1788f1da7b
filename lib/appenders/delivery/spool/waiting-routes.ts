// Finds the spools of routes that are closed, and has their Routing open them again. Beside the segments of a
// route lies a file STREAM.route, which holds the route's origin as JSON: see ../route-origin.ts.
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { status } from '../../../status/status-logger';
import { isRunning, reopenRoute, type RouteOrigin } from '../route-origin';
import { isAbandoned, listSegments } from './ownership';
import { type ListSegments, patrol } from './patrol';

/** The folders in which routes have spooled, with the names of their Routings. This outlasts a reload. */
const folders = new Map<string, Set<string>>();
let stopPatrol: (() => void) | undefined;

const pathOf = (folder: string, stream: string): string => join(folder, `${stream}.route`);

/** The origin as JSON, or undefined if one of its values has no such form. */
function textOf(origin: RouteOrigin): string | undefined {
  try {
    return JSON.stringify(origin, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
  } catch (error) {
    status.debug('spool', `the events of the route ${origin.key} will wait for its next event`, error);
    return undefined;
  }
}

/** Stores a route's origin, unless it is there already. Throws if the disk does not take it. */
export function saveOrigin(folder: string, stream: string, origin: RouteOrigin): void {
  const path = pathOf(folder, stream);
  // An empty file is one whose writer died in making it.
  const text = statSync(path, { throwIfNoEntry: false })?.size ? undefined : textOf(origin);
  if (text === undefined) return;
  try {
    writeFileSync(path, text, { mode: 0o600 });
  } catch (error) {
    // A file that a full disk has cut short would never be replaced.
    rmSync(path, { force: true });
    throw error;
  }
}

/** Deletes a route's origin, unless another process still has segments of that route. */
export function discardOrigin(folder: string, stream: string, origin: RouteOrigin): void {
  const path = pathOf(folder, stream);
  if (!existsSync(path) || listSegments(folder).has(stream)) return;
  rmSync(path, { force: true });
  // Another process may have started a segment meanwhile, and found the origin still in place.
  if (listSegments(folder).has(stream)) saveOrigin(folder, stream, origin);
}

/** Has a folder searched for closed routes, for as long as any have files there and the Routing runs. */
export function watchRoutes(folder: string, routing: string): void {
  folders.set(folder, (folders.get(folder) ?? new Set<string>()).add(routing));
  stopPatrol ??= patrol(visitFolders);
}

function visitFolders(list: ListSegments): void {
  for (const [folder, routings] of folders) {
    try {
      if (![...routings].some(isRunning) || list(folder).size === 0) folders.delete(folder);
      else for (const [stream, files] of list(folder)) if (files.some(isAbandoned)) reopen(folder, stream);
    } catch (error) {
      status.debug('spool', `cannot search ${folder} for the events of closed routes`, error);
    }
  }
  if (folders.size > 0) return;
  stopPatrol?.();
  stopPatrol = undefined;
}

function reopen(folder: string, stream: string): void {
  const path = pathOf(folder, stream);
  try {
    if (existsSync(path)) reopenRoute(JSON.parse(readFileSync(path, 'utf8')) as RouteOrigin);
  } catch (error) {
    status.debug('spool', `cannot open the route of ${path}, whose events wait for its next event`, error);
  }
}
