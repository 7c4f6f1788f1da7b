/** The console is given an event's error as it is, and shows the response itself. */
export const responseBodyOf = (): undefined => undefined;
