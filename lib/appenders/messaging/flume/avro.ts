/** A count or a length, which Avro writes as a zigzag varint. */
export function avroCount(count: number): Buffer {
  const bytes: number[] = [];
  let rest = count * 2;
  for (; rest >= 128; rest = Math.floor(rest / 128)) bytes.push((rest % 128) | 128);
  return Buffer.from([...bytes, rest]);
}

/** Avro's `bytes` or `string`. */
export function avroBytes(value: Uint8Array | string): Buffer {
  const bytes = typeof value === 'string' ? Buffer.from(value) : value;
  return Buffer.concat([avroCount(bytes.length), bytes]);
}

/** An array or a map, of items that are encoded already. */
export function avroBlock(items: readonly Uint8Array[]): Buffer {
  return Buffer.concat(
    items.length === 0 ? [avroCount(0)] : [avroCount(items.length), ...items, avroCount(0)],
  );
}

/** Reads Avro's binary encoding. */
export class AvroReader {
  private at = 0;

  constructor(private readonly source: Buffer) {}

  /** An `int`, a `long`, an enum's index or a union's branch. */
  number(): number {
    let value = 0;
    for (let scale = 1, more = true; more; scale *= 128) {
      const byte = this.fixed(1).readUInt8();
      value += (byte & 127) * scale;
      more = byte >= 128;
    }
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  fixed(length: number): Buffer {
    if (!(length >= 0 && this.at + length <= this.source.length)) throw new Error('the answer is not Avro');
    return this.source.subarray(this.at, (this.at += length));
  }

  bytes(): Buffer {
    return this.fixed(this.number());
  }

  /** Passes over a map of bytes. */
  skipMap(): void {
    for (let count = this.number(); count !== 0; count = this.number()) {
      // A negative count is followed by the size of its block.
      if (count < 0) this.bytes();
      for (let texts = count * 2; texts > 0; texts--) this.bytes();
    }
  }
}
