/** No event outlives its log call here, so nothing has to be copied. */
export const snapshot = (value: unknown): unknown => value;
