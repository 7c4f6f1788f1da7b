/** There are no appenders here, so this is never thrown. */
export class AppenderError extends Error {}
