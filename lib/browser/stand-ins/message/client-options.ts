import type { Fields } from '../../../context/properties';
import { axiosSummary } from '../../../message/client-options';

export { maskedHeaders, maskedUrl, withUrlsMasked } from '../../../message/client-options';

/** Of the clients that have a summary, only axios runs here. */
export const clientSummary = (value: Fields): Fields =>
  'transformRequest' in value ? axiosSummary(value) : value;

/** The console is given an event's error as it is, so an error's properties are not searched for credentials here. */
export const withoutClientCredentials = (properties: Fields): Fields => properties;
