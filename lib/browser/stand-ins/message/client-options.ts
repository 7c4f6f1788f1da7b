import type { Fields } from '../../../context/properties';

export { clientSummary, maskedHeaders, maskedUrl, withUrlsMasked } from '../../../message/client-options';

/** The console is given an event's error as it is, so an error's properties are not searched for credentials here. */
export const withoutClientCredentials = (properties: Fields): Fields => properties;
