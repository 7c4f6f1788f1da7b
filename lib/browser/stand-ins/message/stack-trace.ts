import { readError } from '../../../message/errors';

/** The engine's own stack trace. It is used only for a second error in one call. */
export const stackTraceText = (error: Error): string => readError(error).stack;
