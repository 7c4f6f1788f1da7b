// The Protocol Buffers wire format, as far as OTLP's log messages use it. A field is a tag, which is its
// number times eight plus its wire type, followed by its value.

const VARINT = 0;
const FIXED64 = 1;
const LENGTH_DELIMITED = 2;
const FIXED32 = 5;
const MAX_VARINT_SIZE = 10;

function varintSize(value: number): number {
  let size = 1;
  for (let rest = value; rest > 0x7f; rest >>>= 7) size++;
  return size;
}

/** Writes the fields of a message into one growing buffer. Field numbers must be below 16. */
export class ProtobufWriter {
  private buffer = Buffer.allocUnsafe(4096);
  private length = 0;

  /** The message that has been written. */
  finish(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  /** Writes an `int64`, a `bool` or an enum. A negative number takes ten bytes, in two's complement. */
  varint(field: number, value: bigint): void {
    this.tag(field, VARINT, MAX_VARINT_SIZE);
    let rest = BigInt.asUintN(64, value);
    for (; rest > 0x7fn; rest >>= 7n) this.buffer[this.length++] = Number(rest & 0x7fn) | 0x80;
    this.buffer[this.length++] = Number(rest);
  }

  fixed32(field: number, value: number): void {
    this.tag(field, FIXED32, 4);
    this.length = this.buffer.writeUInt32LE(value, this.length);
  }

  fixed64(field: number, value: bigint): void {
    this.tag(field, FIXED64, 8);
    this.length = this.buffer.writeBigUInt64LE(BigInt.asUintN(64, value), this.length);
  }

  double(field: number, value: number): void {
    this.tag(field, FIXED64, 8);
    this.length = this.buffer.writeDoubleLE(value, this.length);
  }

  /** Writes a `string`, or with `'hex'` the `bytes` that the text spells. */
  string(field: number, text: string, encoding: 'utf8' | 'hex' = 'utf8'): void {
    const size = Buffer.byteLength(text, encoding);
    this.tag(field, LENGTH_DELIMITED, MAX_VARINT_SIZE + size);
    this.length = this.writeSize(size, this.length);
    this.length += this.buffer.write(text, this.length, encoding);
  }

  /** Writes a nested message, whose fields `writeFields` writes. */
  message(field: number, writeFields: () => void): void {
    // The size comes first but is known last. One byte is left for it, and a longer message is moved up.
    this.tag(field, LENGTH_DELIMITED, 1);
    const start = ++this.length;
    writeFields();
    const size = this.length - start;
    const shift = varintSize(size) - 1;
    if (shift > 0) {
      this.reserve(shift);
      this.buffer.copyWithin(start + shift, start, this.length);
      this.length += shift;
    }
    this.writeSize(size, start - 1);
  }

  private tag(field: number, wireType: number, valueSize: number): void {
    this.reserve(1 + valueSize);
    this.buffer[this.length++] = field * 8 + wireType;
  }

  private writeSize(size: number, offset: number): number {
    let rest = size;
    let end = offset;
    for (; rest > 0x7f; rest >>>= 7) this.buffer[end++] = (rest & 0x7f) | 0x80;
    this.buffer[end] = rest;
    return end + 1;
  }

  private reserve(size: number): void {
    if (this.length + size <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe((this.length + size) * 2);
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
  }
}

/**
 * Reads the fields of a message by their numbers: a varint as a number, and anything else as its bytes.
 * Bytes that are not a valid message have no fields.
 */
export function readFields(bytes: Buffer): Map<number, number | Buffer> {
  const fields = new Map<number, number | Buffer>();
  let offset = 0;
  const readVarint = (): number => {
    let value = 0;
    for (let index = 0; index < MAX_VARINT_SIZE && offset < bytes.length; index++) {
      const byte = bytes[offset++] as number;
      value += (byte & 0x7f) * 128 ** index;
      if (byte < 0x80) return value;
    }
    return NaN;
  };
  const readBytes = (size: number): Buffer => bytes.subarray(offset, (offset += size));
  while (offset < bytes.length) {
    const tag = readVarint();
    const field = Math.floor(tag / 8);
    if (tag % 8 === VARINT) fields.set(field, readVarint());
    else if (tag % 8 === LENGTH_DELIMITED) fields.set(field, readBytes(readVarint()));
    else if (tag % 8 === FIXED64) fields.set(field, readBytes(8));
    else if (tag % 8 === FIXED32) fields.set(field, readBytes(4));
    else return new Map();
  }
  return offset === bytes.length ? fields : new Map();
}
