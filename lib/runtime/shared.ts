import type { Api } from './api';

const KEY = Symbol.for('logwright');
const globals = globalThis as { [KEY]?: Api };

/** Offers this copy of the package to all later ones, unless an earlier copy is already serving. */
export function publishApi(api: Api): void {
  if (!globals[KEY]) Object.defineProperty(globalThis, KEY, { value: api, configurable: true });
}

/**
 * The API of the first copy of the package to load. Code that a configuration loads, such as the admin server,
 * asks here, because importing `api.ts` would make it import itself through the plugin catalogue.
 */
export function sharedApi(): Api {
  return globals[KEY] as Api;
}
