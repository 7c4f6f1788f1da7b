// The parts of `node:util` that the message code uses.
import { toJson } from '../../message/json';

/** Unlike `instanceof`, the tag also recognises an object from another frame. */
const hasTag =
  (pattern: RegExp) =>
  (value: unknown): boolean =>
    pattern.test(Object.prototype.toString.call(value));

export const types = {
  isNativeError: hasTag(/ Error]/),
  isDate: hasTag(/ Date]/),
  isMap: hasTag(/ Map]/),
  isSet: hasTag(/ Set]/),
  isPromise: hasTag(/ Promise]/),
  isAsyncFunction: hasTag(/ AsyncFunction]/),
  isTypedArray: hasTag(/\d\w*Array]/),
  isAnyArrayBuffer: hasTag(/ArrayBuffer]/),
  isBoxedPrimitive: hasTag(/ (String|Number|Boolean|BigInt|Symbol)]/),
};

/** `%o` writes JSON here. */
export const inspect = (value: unknown): string => toJson(value);
