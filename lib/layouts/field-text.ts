import { charged } from '../message/budget';
import { dataText } from '../message/text';

/** One of an event's many fields or MDC values as text. Unlike `dataText`, it counts a string against the budget. */
export const fieldText = (value: unknown): string =>
  typeof value === 'string' ? charged(value) : dataText(value);
