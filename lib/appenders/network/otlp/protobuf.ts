// OTLP's binary encoding. Records wait in the queue and the spool as JSON whatever the protocol, so that a
// change of protocol strands none of them, and are converted here when they are sent. The field numbers are
// those of opentelemetry-proto's logs.proto, common.proto and logs_service.proto.
import type { Encoding, PartialSuccess } from './export';
import { ProtobufWriter, readFields } from './wire-format';

interface AnyValue {
  stringValue?: string;
  boolValue?: boolean;
  intValue?: string;
  /** NaN and the infinities are written as text in JSON. */
  doubleValue?: number | string;
  arrayValue?: { values: AnyValue[] };
  kvlistValue?: { values: KeyValue[] };
}

interface KeyValue {
  key: string;
  value: AnyValue;
}

interface LogRecord {
  timeUnixNano: string;
  observedTimeUnixNano: string;
  severityNumber: number;
  severityText: string;
  body: AnyValue;
  attributes: KeyValue[];
  flags?: number;
  traceId?: string;
  spanId?: string;
}

function writeValue(out: ProtobufWriter, field: number, value: AnyValue): void {
  const { stringValue, boolValue, intValue, doubleValue, arrayValue, kvlistValue } = value;
  out.message(field, () => {
    if (stringValue !== undefined) out.string(1, stringValue);
    else if (boolValue !== undefined) out.varint(2, BigInt(boolValue));
    else if (intValue !== undefined) out.varint(3, BigInt(intValue));
    else if (doubleValue !== undefined) out.double(4, Number(doubleValue));
    else if (arrayValue) out.message(5, () => arrayValue.values.forEach((item) => writeValue(out, 1, item)));
    else if (kvlistValue) out.message(6, () => writeKeyValues(out, 1, kvlistValue.values));
  });
}

function writeKeyValues(out: ProtobufWriter, field: number, pairs: readonly KeyValue[]): void {
  for (const { key, value } of pairs)
    out.message(field, () => {
      out.string(1, key);
      writeValue(out, 2, value);
    });
}

function writeRecord(out: ProtobufWriter, record: LogRecord): void {
  out.fixed64(1, BigInt(record.timeUnixNano));
  out.varint(2, BigInt(record.severityNumber));
  out.string(3, record.severityText);
  writeValue(out, 5, record.body);
  writeKeyValues(out, 6, record.attributes);
  if (record.flags) out.fixed32(8, record.flags);
  if (record.traceId) out.string(9, record.traceId, 'hex');
  if (record.spanId) out.string(10, record.spanId, 'hex');
  out.fixed64(11, BigInt(record.observedTimeUnixNano));
}

const asText = (value: unknown): string | undefined => (Buffer.isBuffer(value) ? String(value) : undefined);

/** The encoding `http/protobuf`. */
export const protobufEncoding: Encoding = {
  contentType: 'application/x-protobuf',
  request(resource, scopes) {
    const out = new ProtobufWriter();
    out.message(1, () => {
      out.message(1, () => writeKeyValues(out, 1, JSON.parse(resource) as KeyValue[]));
      for (const { name, records } of scopes)
        out.message(2, () => {
          out.message(1, () => out.string(1, JSON.parse(name) as string));
          for (const record of records)
            out.message(2, () => writeRecord(out, JSON.parse(record) as LogRecord));
        });
    });
    return out.finish();
  },
  partialSuccess(response): PartialSuccess {
    const message = readFields(response).get(1);
    if (!Buffer.isBuffer(message)) return {};
    const fields = readFields(message);
    return { rejectedLogRecords: Number(fields.get(1)), errorMessage: asText(fields.get(2)) };
  },
  // A failure comes as a google.rpc.Status, whose second field is its message.
  failure: (response) => asText(readFields(response).get(2)),
};
