/** The part of Node's global Buffer that the message code uses. */
export const Buffer = {
  isBuffer: (): boolean => false,
  from: (bytes: ArrayBuffer) => ({
    toString: (_base64: string, start: number, end: number): string =>
      btoa(Array.from(new Uint8Array(bytes.slice(start, end)), (byte) => String.fromCharCode(byte)).join('')),
  }),
};
