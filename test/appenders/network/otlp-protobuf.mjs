import protobuf from 'protobufjs';

// The messages of opentelemetry-proto that logs use, for protobufjs, which shares no code with our encoder.
const { root } = protobuf.parse(`
  syntax = "proto3";
  message Request { repeated ResourceLogs resource_logs = 1; }
  message ResourceLogs { Resource resource = 1; repeated ScopeLogs scope_logs = 2; }
  message Resource { repeated KeyValue attributes = 1; }
  message ScopeLogs { Scope scope = 1; repeated LogRecord log_records = 2; }
  message Scope { string name = 1; }
  message LogRecord {
    fixed64 time_unix_nano = 1; int32 severity_number = 2; string severity_text = 3; AnyValue body = 5;
    repeated KeyValue attributes = 6; fixed32 flags = 8; bytes trace_id = 9; bytes span_id = 10;
    fixed64 observed_time_unix_nano = 11;
  }
  message KeyValue { string key = 1; AnyValue value = 2; }
  message AnyValue {
    oneof value {
      string string_value = 1; bool bool_value = 2; int64 int_value = 3; double double_value = 4;
      ArrayValue array_value = 5; KeyValueList kvlist_value = 6;
    }
  }
  message ArrayValue { repeated AnyValue values = 1; }
  message KeyValueList { repeated KeyValue values = 1; }
  message Response { PartialSuccess partial_success = 1; }
  message PartialSuccess { int64 rejected_log_records = 1; string error_message = 2; }
  message Status { int32 code = 1; string message = 2; }`);

/** Decodes an export request into the form that it has in OTLP's JSON. */
export function decodeRequest(bytes) {
  const type = root.lookupType('Request');
  const request = type.toObject(type.decode(bytes), { longs: String, arrays: true });
  for (const { scopeLogs } of request.resourceLogs)
    for (const record of scopeLogs.flatMap(({ logRecords }) => logRecords))
      for (const id of ['traceId', 'spanId'])
        if (record[id]) record[id] = Buffer.from(record[id]).toString('hex');
  return request;
}

/** Encodes a `Response` or a `Status`. */
export function encode(name, message) {
  const type = root.lookupType(name);
  return type.encode(type.fromObject(message)).finish();
}
