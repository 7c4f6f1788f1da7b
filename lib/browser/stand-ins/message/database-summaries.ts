/** Database drivers do not run in a browser. */
export const databaseSummary = (): undefined => undefined;
