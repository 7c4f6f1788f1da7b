// Generated from the source by "npm run generate". Do not edit.
import type { LevelLike } from '../core/level';

/** A text with a variable in it, which may stand for a value of any type. */
export type WithVariable = `${string}\${${string}}${string}`;

/** One of a few words. */
export type OneOf<Word extends string> = Word | Lowercase<Word> | Uppercase<Word> | WithVariable;

/** A configuration as an object. */
export interface ConfigObject {
  /** Variables, for use as ${name}. */
  readonly properties?: Readonly<Record<string, string | number | boolean>>;
  /** Modules to load. */
  readonly plugins?: readonly string[];
  /** A name, which ${contextName} gives. */
  readonly name?: string | number;
  /** The lowest level that the status logger prints. WARN if absent. */
  readonly status?: LevelLike;
  /** Where the status logger prints: err, out, or a file. Default: err */
  readonly dest?: string;
  /** How often the files are checked for changes, in seconds. 0 is never. A bare number is seconds. Default: 0 */
  readonly monitorInterval?: number | string;
  /** Whether Spring Boot's application files and LOGGING_ variables apply. If absent, the file's name and contents decide. */
  readonly springBoot?: boolean | WithVariable;
  /** Log uncaught exceptions and unhandled rejections at FATAL, on the logger "process". It acts from the first log call, or from configure() if that comes sooner. Default: false */
  readonly logUncaught?: boolean | WithVariable;
  /** Signals, such as SIGTERM, on which everything is flushed before the process ends. It acts from the first log call, or from configure() if that comes sooner. */
  readonly flushOnSignal?: string | readonly string[];
  /** The longest that such a flush may put off the end of the process. A bare number is milliseconds. Default: 5s */
  readonly flushOnSignalTimeout?: number | string;
  /** Signals, such as SIGHUP, on which all files are opened again. It acts from the first log call, or from configure() if that comes sooner. */
  readonly reopenOnSignal?: string | readonly string[];
  /** Levels of your own. */
  readonly customLevels?: readonly CustomLevelConfig[];
  /** The appenders, each with a name of its own. */
  readonly appenders?: readonly AnyAppender[];
  /** The loggers other than the root. */
  readonly loggers?: readonly (LoggerConfig | AsyncLoggerConfig)[];
  /** The level and appenders that all loggers inherit. */
  readonly root?: RootConfig | AsyncRootConfig;
  /** More files whose change causes a reload. */
  readonly monitorResources?: readonly MonitorResourcesConfig[];
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
  /** What adds to, or masks, every event. */
  readonly enrichers?: readonly AnyEnricher[];
  /** What runs along with the configuration. */
  readonly services?: readonly AnyService[];
}

/** The plugins of the kind "evaluator". Add your own by augmenting this interface. */
export interface EvaluatorTypes {
  Evaluator: EvaluatorConfig;
}

/** Any of `EvaluatorTypes`. */
export type AnyEvaluator = EvaluatorTypes[keyof EvaluatorTypes];

/** The plugins of the kind "filter". Add your own by augmenting this interface. */
export interface FilterTypes {
  Filters: FiltersConfig;
  ThresholdFilter: ThresholdFilterConfig;
  LevelMatchFilter: LevelMatchFilterConfig;
  LevelRangeFilter: LevelRangeFilterConfig;
  MarkerFilter: MarkerFilterConfig;
  NoMarkerFilter: NoMarkerFilterConfig;
  RegexFilter: RegexFilterConfig;
  StringMatchFilter: StringMatchFilterConfig;
  ThreadContextMapFilter: ThreadContextMapFilterConfig;
  MapFilter: MapFilterConfig;
  DynamicThresholdFilter: DynamicThresholdFilterConfig;
  TimeFilter: TimeFilterConfig;
  BurstFilter: BurstFilterConfig;
  DenyAllFilter: DenyAllFilterConfig;
  EvaluatorFilter: EvaluatorFilterConfig;
  MdcThresholdFilter: MdcThresholdFilterConfig;
  SamplingFilter: SamplingFilterConfig;
  DuplicateMessageFilter: DuplicateMessageFilterConfig;
  MutableThreadContextMapFilter: MutableThreadContextMapFilterConfig;
}

/** Any of `FilterTypes`. */
export type AnyFilter = FilterTypes[keyof FilterTypes];

/** The plugins of the kind "patternSelector". Add your own by augmenting this interface. */
export interface PatternSelectorTypes {
  MarkerPatternSelector: MarkerPatternSelectorConfig;
  LevelPatternSelector: LevelPatternSelectorConfig;
}

/** Any of `PatternSelectorTypes`. */
export type AnyPatternSelector = PatternSelectorTypes[keyof PatternSelectorTypes];

/** The plugins of the kind "provider". Add your own by augmenting this interface. */
export interface ProviderTypes {
  Timestamp: TimestampConfig;
  Version: VersionConfig;
  Message: MessageConfig;
  RawMessage: RawMessageConfig;
  LoggerName: LoggerNameConfig;
  ThreadName: ThreadNameConfig;
  LogLevel: LogLevelConfig;
  LogLevelValue: LogLevelValueConfig;
  Tags: TagsConfig;
  ContextName: ContextNameConfig;
  Sequence: SequenceConfig;
  ThrowableClassName: ThrowableClassNameConfig;
  ThrowableMessage: ThrowableMessageConfig;
  ThrowableRootCauseClassName: ThrowableRootCauseClassNameConfig;
  ThrowableRootCauseMessage: ThrowableRootCauseMessageConfig;
  StackTrace: StackTraceConfig;
  StackHash: StackHashConfig;
  RootStackTraceElement: RootStackTraceElementConfig;
  CallerData: CallerDataConfig;
  Mdc: MdcConfig;
  Arguments: ArgumentsConfig;
  LogstashMarkers: LogstashMarkersConfig;
  Context: ContextConfig;
  GlobalCustomFields: GlobalCustomFieldsConfig;
  NestedField: NestedFieldConfig;
  Pattern: PatternConfig;
  Uuid: UuidConfig;
  AccessMessage: AccessMessageConfig;
  Method: MethodConfig;
  Protocol: ProtocolConfig;
  StatusCode: StatusCodeConfig;
  RequestedUrl: RequestedUrlConfig;
  RequestedUri: RequestedUriConfig;
  RemoteHost: RemoteHostConfig;
  RemoteUser: RemoteUserConfig;
  ContentLength: ContentLengthConfig;
  ElapsedTime: ElapsedTimeConfig;
  RequestHeaders: RequestHeadersConfig;
  ResponseHeaders: ResponseHeadersConfig;
}

/** Any of `ProviderTypes`. */
export type AnyProvider = ProviderTypes[keyof ProviderTypes];

/** The plugins of the kind "layout". Add your own by augmenting this interface. */
export interface LayoutTypes {
  PatternLayout: PatternLayoutConfig;
  JsonTemplateLayout: JsonTemplateLayoutConfig;
  PrettyLayout: PrettyLayoutConfig;
  PinoLayout: PinoLayoutConfig;
  LogstashEncoder: LogstashEncoderConfig;
  LogstashEncoderLayout: LogstashEncoderLayoutConfig;
  LoggingEventCompositeJsonEncoder: LoggingEventCompositeJsonEncoderConfig;
  LoggingEventCompositeJsonLayout: LoggingEventCompositeJsonLayoutConfig;
  AccessEventCompositeJsonEncoder: AccessEventCompositeJsonEncoderConfig;
  AccessEventCompositeJsonLayout: AccessEventCompositeJsonLayoutConfig;
  LogstashAccessEncoder: LogstashAccessEncoderConfig;
  LogstashAccessLayout: LogstashAccessLayoutConfig;
  JsonEncoder: JsonEncoderConfig;
  LogbackJsonLayout: LogbackJsonLayoutConfig;
  EcsLayout: EcsLayoutConfig;
  StructuredLogLayout: StructuredLogLayoutConfig;
  JsonLayout: JsonLayoutConfig;
  LogstashLayout: LogstashLayoutConfig;
  RFC5424Layout: RFC5424LayoutConfig;
  SyslogLayout: SyslogLayoutConfig;
  Log4j1SyslogLayout: Log4j1SyslogLayoutConfig;
  CsvLogEventLayout: CsvLogEventLayoutConfig;
  CsvParameterLayout: CsvParameterLayoutConfig;
  HtmlLayout: HtmlLayoutConfig;
  XmlLayout: XmlLayoutConfig;
  Log4j1XmlLayout: Log4j1XmlLayoutConfig;
  LogbackXmlLayout: LogbackXmlLayoutConfig;
  YamlLayout: YamlLayoutConfig;
  MessageLayout: MessageLayoutConfig;
  GelfLayout: GelfLayoutConfig;
  GelfEncoder: GelfEncoderConfig;
}

/** Any of `LayoutTypes`. */
export type AnyLayout = LayoutTypes[keyof LayoutTypes];

/** The plugins of the kind "triggeringPolicy". Add your own by augmenting this interface. */
export interface TriggeringPolicyTypes {
  Policies: PoliciesConfig;
  SizeBasedTriggeringPolicy: SizeBasedTriggeringPolicyConfig;
  TimeBasedTriggeringPolicy: TimeBasedTriggeringPolicyConfig;
  CronTriggeringPolicy: CronTriggeringPolicyConfig;
  OnStartupTriggeringPolicy: OnStartupTriggeringPolicyConfig;
  NoOpTriggeringPolicy: NoOpTriggeringPolicyConfig;
  SpringBootTriggeringPolicy: SpringBootTriggeringPolicyConfig;
}

/** Any of `TriggeringPolicyTypes`. */
export type AnyTriggeringPolicy = TriggeringPolicyTypes[keyof TriggeringPolicyTypes];

/** The plugins of the kind "rolloverStrategy". Add your own by augmenting this interface. */
export interface RolloverStrategyTypes {
  DefaultRolloverStrategy: DefaultRolloverStrategyConfig;
  DirectWriteRolloverStrategy: DirectWriteRolloverStrategyConfig;
}

/** Any of `RolloverStrategyTypes`. */
export type AnyRolloverStrategy = RolloverStrategyTypes[keyof RolloverStrategyTypes];

/** The plugins of the kind "rewritePolicy". Add your own by augmenting this interface. */
export interface RewritePolicyTypes {
  MapRewritePolicy: MapRewritePolicyConfig;
  PropertiesRewritePolicy: PropertiesRewritePolicyConfig;
  LoggerNameLevelRewritePolicy: LoggerNameLevelRewritePolicyConfig;
}

/** Any of `RewritePolicyTypes`. */
export type AnyRewritePolicy = RewritePolicyTypes[keyof RewritePolicyTypes];

/** The plugins of the kind "appender". Add your own by augmenting this interface. */
export interface AppenderTypes {
  Console: ConsoleConfig;
  File: FileConfig;
  RandomAccessFile: RandomAccessFileConfig;
  MemoryMappedFile: MemoryMappedFileConfig;
  Async: AsyncConfig;
  Stream: StreamConfig;
  Null: NullConfig;
  RollingFile: RollingFileConfig;
  RollingRandomAccessFile: RollingRandomAccessFileConfig;
  Failover: FailoverConfig;
  Routing: RoutingConfig;
  Rewrite: RewriteConfig;
  FlightRecorder: FlightRecorderConfig;
  Socket: SocketConfig;
  LogstashUdpSocketAppender: LogstashUdpSocketAppenderConfig;
  SocketAppender: SocketAppenderConfig;
  SSLSocketAppender: SSLSocketAppenderConfig;
  LogstashSocketAppender: LogstashSocketAppenderConfig;
  Syslog: SyslogConfig;
  SyslogAppender: SyslogAppenderConfig;
  Gelf: GelfConfig;
  GelfUdpAppender: GelfUdpAppenderConfig;
  GelfTcpAppender: GelfTcpAppenderConfig;
  GelfTcpTlsAppender: GelfTcpTlsAppenderConfig;
  GelfHttpAppender: GelfHttpAppenderConfig;
  Http: HttpConfig;
  Elasticsearch: ElasticsearchConfig;
  Otlp: OtlpConfig;
  OpenTelemetry: OpenTelemetryConfig;
  Kafka: KafkaConfig;
  JMS: JMSConfig;
  SMTP: SMTPConfig;
  SMTPAppender: SMTPAppenderConfig;
  Flume: FlumeConfig;
  JDBC: JDBCConfig;
  DBAppender: DBAppenderConfig;
  JPA: JPAConfig;
  NoSql: NoSqlConfig;
  Loki: LokiConfig;
  Loki4jAppender: Loki4jAppenderConfig;
  Sentry: SentryConfig;
  Lambda: LambdaConfig;
}

/** Any of `AppenderTypes`. */
export type AnyAppender = AppenderTypes[keyof AppenderTypes];

/** The plugins of the kind "enricher". Add your own by augmenting this interface. */
export interface EnricherTypes {
  Redaction: RedactionConfig;
  HostEnricher: HostEnricherConfig;
  ProcessEnricher: ProcessEnricherConfig;
  ThreadEnricher: ThreadEnricherConfig;
  EnvironmentEnricher: EnvironmentEnricherConfig;
  FieldEnricher: FieldEnricherConfig;
  FunctionEnricher: FunctionEnricherConfig;
}

/** Any of `EnricherTypes`. */
export type AnyEnricher = EnricherTypes[keyof EnricherTypes];

/** The plugins of the kind "service". Add your own by augmenting this interface. */
export interface ServiceTypes {
  Admin: AdminConfig;
  ConsoleBridge: ConsoleBridgeConfig;
}

/** Any of `ServiceTypes`. */
export type AnyService = ServiceTypes[keyof ServiceTypes];

/** A level of your own. */
export interface CustomLevelConfig {
  readonly type?: 'CustomLevel';
  /** The level's name. */
  readonly name: string | number;
  /** Its place: FATAL is 100, ERROR 200, WARN 300, INFO 400, DEBUG 500, TRACE 600. */
  readonly intLevel: number | WithVariable;
}

/** Writes to standard output or standard error. */
export interface ConsoleConfig {
  readonly type: 'Console';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** Standard output or standard error. Default: SYSTEM_OUT */
  readonly target?: OneOf<'SYSTEM_OUT' | 'SYSTEM_ERR' | 'System.out' | 'System.err' | 'stdout' | 'stderr'>;
  /** Go through the stream's write method whenever something has replaced it, as PM2 does. Default: true */
  readonly follow?: boolean | WithVariable;
  /** Print with console.info and its siblings, for test runners, debuggers and Lambda. If absent, LOGWRIGHT_USE_CONSOLE decides. */
  readonly useConsole?: boolean | WithVariable;
  /** True writes each event at once. False writes when the buffer fills, at the end of the turn of the event loop, and on exit. Default: true */
  readonly immediateFlush?: boolean | WithVariable;
  /** False writes each event at once, whatever immediateFlush says. Default: true */
  readonly bufferedIO?: boolean | WithVariable;
  /** How much is gathered under immediateFlush="false". Default: 8KB */
  readonly bufferSize?: number | string;
  /** How events are formatted. %m%n if absent. */
  readonly layout?: AnyLayout;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Writes to a file. */
export interface FileConfig {
  readonly type: 'File';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The file, relative to the working directory. Missing folders are made. */
  readonly fileName: string;
  /** False empties the file when it is first opened; a reload does not empty it again. Default: true */
  readonly append?: boolean | WithVariable;
  /** Open the file only when there is an event for it. Default: false */
  readonly createOnDemand?: boolean | WithVariable;
  /** Take a lock for each write, so that several processes or threads can share the file. Default: false */
  readonly locking?: boolean | WithVariable;
  /** True writes each event at once. False writes when the buffer fills, at the end of the turn of the event loop, and on exit. Default: true */
  readonly immediateFlush?: boolean | WithVariable;
  /** False writes each event at once, whatever immediateFlush says. Default: true */
  readonly bufferedIO?: boolean | WithVariable;
  /** How much is gathered under immediateFlush="false". Default: 8KB */
  readonly bufferSize?: number | string;
  /** POSIX permissions, such as rw-r----- or 640. */
  readonly filePermissions?: string | number;
  /** The file's owner: a number, or a name in /etc/passwd. */
  readonly fileOwner?: string | number;
  /** The file's group: a number, or a name in /etc/group. */
  readonly fileGroup?: string | number;
  /** How events are formatted. %m%n if absent. */
  readonly layout?: AnyLayout;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** The File appender with a larger buffer. */
export interface RandomAccessFileConfig {
  readonly type: 'RandomAccessFile';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The file, relative to the working directory. Missing folders are made. */
  readonly fileName: string;
  /** False empties the file when it is first opened; a reload does not empty it again. Default: true */
  readonly append?: boolean | WithVariable;
  /** Open the file only when there is an event for it. Default: false */
  readonly createOnDemand?: boolean | WithVariable;
  /** Take a lock for each write, so that several processes or threads can share the file. Default: false */
  readonly locking?: boolean | WithVariable;
  /** True writes each event at once. False writes when the buffer fills, at the end of the turn of the event loop, and on exit. Default: true */
  readonly immediateFlush?: boolean | WithVariable;
  /** False writes each event at once, whatever immediateFlush says. Default: true */
  readonly bufferedIO?: boolean | WithVariable;
  /** How much is gathered under immediateFlush="false". Default: 256KB */
  readonly bufferSize?: number | string;
  /** POSIX permissions, such as rw-r----- or 640. */
  readonly filePermissions?: string | number;
  /** The file's owner: a number, or a name in /etc/passwd. */
  readonly fileOwner?: string | number;
  /** The file's group: a number, or a name in /etc/group. */
  readonly fileGroup?: string | number;
  /** How events are formatted. %m%n if absent. */
  readonly layout?: AnyLayout;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** The File appender, buffered by default. Nothing is mapped into memory. */
export interface MemoryMappedFileConfig {
  readonly type: 'MemoryMappedFile';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The file, relative to the working directory. Missing folders are made. */
  readonly fileName: string;
  /** False empties the file when it is first opened; a reload does not empty it again. Default: true */
  readonly append?: boolean | WithVariable;
  /** Open the file only when there is an event for it. Default: false */
  readonly createOnDemand?: boolean | WithVariable;
  /** Take a lock for each write, so that several processes or threads can share the file. Default: false */
  readonly locking?: boolean | WithVariable;
  /** True writes each event at once. False writes when the buffer fills, at the end of the turn of the event loop, and on exit. Default: false */
  readonly immediateFlush?: boolean | WithVariable;
  /** False writes each event at once, whatever immediateFlush says. Default: true */
  readonly bufferedIO?: boolean | WithVariable;
  /** How much is gathered under immediateFlush="false". Default: 8KB */
  readonly bufferSize?: number | string;
  /** POSIX permissions, such as rw-r----- or 640. */
  readonly filePermissions?: string | number;
  /** The file's owner: a number, or a name in /etc/passwd. */
  readonly fileOwner?: string | number;
  /** The file's group: a number, or a name in /etc/group. */
  readonly fileGroup?: string | number;
  /** How events are formatted. %m%n if absent. */
  readonly layout?: AnyLayout;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Queues events, and hands them on in batches once the caller's turn of the event loop is over. */
export interface AsyncConfig {
  readonly type: 'Async';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** How many events may wait. Default: 1024 */
  readonly bufferSize?: number | WithVariable;
  /** When the queue is full, true empties it in the caller; false uses errorRef, or drops the lowest level first. Default: true */
  readonly blocking?: boolean | WithVariable;
  /** Takes the events that find the queue full, or that an appender fails to write. */
  readonly errorRef?: string;
  /** Whether to take the caller's location before queueing. If absent, it is taken when a layout shows it. */
  readonly includeLocation?: boolean | WithVariable;
  /** Where the events go. */
  readonly appenderRefs: readonly (string | AppenderRefConfig)[];
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Writes to a Writable of the application's, which it never ends. */
export interface StreamConfig {
  readonly type: 'Stream' | 'OutputStream' | 'Writer' | 'Writable';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The name that the stream was given with registerObject. */
  readonly stream: string | object;
  /** Events are dropped while this much waits inside the stream. Default: 8MB */
  readonly maxBuffered?: number | string;
  /** How long a flush waits for the stream before its events count as lost. A bare number is milliseconds. Default: 5s */
  readonly flushTimeout?: number | string;
  /** How events are formatted. %m%n if absent. */
  readonly layout?: AnyLayout;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Takes events and does nothing with them. */
export interface NullConfig {
  readonly type: 'Null' | 'CountingNoOp';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Writes to a file, and archives it by size or time. */
export interface RollingFileConfig {
  readonly type: 'RollingFile';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The file that is written. If absent, events go straight into files named by filePattern. */
  readonly fileName?: string;
  /** The names of the archives, with %d{…} for the date and %i for a number. End it in .gz or .zip to compress. */
  readonly filePattern: string;
  /** False empties the file when it is first opened; a reload does not empty it again. Default: true */
  readonly append?: boolean | WithVariable;
  /** Open the file only when there is an event for it. Default: false */
  readonly createOnDemand?: boolean | WithVariable;
  /** Take a lock for each write, so that several processes or threads can share the file. Default: false */
  readonly locking?: boolean | WithVariable;
  /** True writes each event at once. False writes when the buffer fills, at the end of the turn of the event loop, and on exit. Default: true */
  readonly immediateFlush?: boolean | WithVariable;
  /** False writes each event at once, whatever immediateFlush says. Default: true */
  readonly bufferedIO?: boolean | WithVariable;
  /** How much is gathered under immediateFlush="false". Default: 8KB */
  readonly bufferSize?: number | string;
  /** POSIX permissions, such as rw-r----- or 640. */
  readonly filePermissions?: string | number;
  /** The file's owner: a number, or a name in /etc/passwd. */
  readonly fileOwner?: string | number;
  /** The file's group: a number, or a name in /etc/group. */
  readonly fileGroup?: string | number;
  /** How many periods of archives are kept (without a time policy, how many archives), or an age such as 30d. */
  readonly maxHistory?: string | number;
  /** The most that the archives may take up together; the oldest go first. 0 is no limit. Default: 0 */
  readonly totalSizeCap?: number | string;
  /** Apply the retention rules at the start too, not just after a rollover. Default: false */
  readonly cleanHistoryOnStart?: boolean | WithVariable;
  /** A symbolic link that is kept pointing to the file that is being written. */
  readonly symlink?: string;
  /** A function that is called with each finished archive: the name that it was given with registerObject. */
  readonly onArchive?: string | object;
  /** How events are formatted. %m%n if absent. */
  readonly layout?: AnyLayout;
  /** When the file rolls, such as <SizeBasedTriggeringPolicy/>. */
  readonly policies: readonly AnyTriggeringPolicy[];
  /** How archives are numbered, and what is done with them. */
  readonly strategy?: AnyRolloverStrategy;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** The RollingFile appender with a larger buffer. */
export interface RollingRandomAccessFileConfig {
  readonly type: 'RollingRandomAccessFile';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The file that is written. If absent, events go straight into files named by filePattern. */
  readonly fileName?: string;
  /** The names of the archives, with %d{…} for the date and %i for a number. End it in .gz or .zip to compress. */
  readonly filePattern: string;
  /** False empties the file when it is first opened; a reload does not empty it again. Default: true */
  readonly append?: boolean | WithVariable;
  /** Open the file only when there is an event for it. Default: false */
  readonly createOnDemand?: boolean | WithVariable;
  /** Take a lock for each write, so that several processes or threads can share the file. Default: false */
  readonly locking?: boolean | WithVariable;
  /** True writes each event at once. False writes when the buffer fills, at the end of the turn of the event loop, and on exit. Default: true */
  readonly immediateFlush?: boolean | WithVariable;
  /** False writes each event at once, whatever immediateFlush says. Default: true */
  readonly bufferedIO?: boolean | WithVariable;
  /** How much is gathered under immediateFlush="false". Default: 256KB */
  readonly bufferSize?: number | string;
  /** POSIX permissions, such as rw-r----- or 640. */
  readonly filePermissions?: string | number;
  /** The file's owner: a number, or a name in /etc/passwd. */
  readonly fileOwner?: string | number;
  /** The file's group: a number, or a name in /etc/group. */
  readonly fileGroup?: string | number;
  /** How many periods of archives are kept (without a time policy, how many archives), or an age such as 30d. */
  readonly maxHistory?: string | number;
  /** The most that the archives may take up together; the oldest go first. 0 is no limit. Default: 0 */
  readonly totalSizeCap?: number | string;
  /** Apply the retention rules at the start too, not just after a rollover. Default: false */
  readonly cleanHistoryOnStart?: boolean | WithVariable;
  /** A symbolic link that is kept pointing to the file that is being written. */
  readonly symlink?: string;
  /** A function that is called with each finished archive: the name that it was given with registerObject. */
  readonly onArchive?: string | object;
  /** How events are formatted. %m%n if absent. */
  readonly layout?: AnyLayout;
  /** When the file rolls, such as <SizeBasedTriggeringPolicy/>. */
  readonly policies: readonly AnyTriggeringPolicy[];
  /** How archives are numbered, and what is done with them. */
  readonly strategy?: AnyRolloverStrategy;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Sends events to a primary appender, and those that it fails to write to others. */
export interface FailoverConfig {
  readonly type: 'Failover';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The appender that is used while it works. */
  readonly primary: string;
  /** How long the primary is passed over after a failure. 0 tries it first for every event. A bare number is seconds. Default: 1m */
  readonly retryIntervalSeconds?: number | string;
  /** Where the events go when the primary fails. */
  readonly failovers: FailoversConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Chooses an appender for each event by a lookup, and can build one for each value. */
export interface RoutingConfig {
  readonly type: 'Routing';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** How many built appenders may be open. The least recently used is closed first. Default: 256 */
  readonly maxRoutes?: number | WithVariable;
  /** The routes. */
  readonly routes: RoutesConfig;
  /** How events are changed, in this order. */
  readonly policies?: readonly AnyRewritePolicy[];
  /** When idle routes are closed. */
  readonly purgePolicy?: IdlePurgePolicyConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Hands a changed copy of each event to other appenders. */
export interface RewriteConfig {
  readonly type: 'Rewrite';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** Where the events go. */
  readonly appenderRefs: readonly (string | AppenderRefConfig)[];
  /** How events are changed, in this order. */
  readonly policies?: readonly AnyRewritePolicy[];
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Holds each request's latest low-level events, and writes them only if an error follows. */
export interface FlightRecorderConfig {
  readonly type: 'FlightRecorder';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The MDC key whose value names a request. Default: requestId */
  readonly key?: string | number;
  /** Events at this level and above are written at once; the rest are held. Default: INFO */
  readonly level?: LevelLike;
  /** An event at this level or above shows that its request failed. Default: ERROR */
  readonly triggerLevel?: LevelLike;
  /** How many events are held for one request. The oldest are dropped first. Default: 100 */
  readonly bufferSize?: number | WithVariable;
  /** How many requests are tracked. The one that has been silent longest is dropped first. Default: 10000 */
  readonly maxRequests?: number | WithVariable;
  /** How many events are held for all requests together. Default: 50000 */
  readonly maxEvents?: number | WithVariable;
  /** A request that logs nothing for this long is forgotten. A bare number is seconds. Default: 5m */
  readonly requestTimeout?: number | string;
  /** Where the events go. */
  readonly appenderRefs: readonly (string | AppenderRefConfig)[];
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Sends events over TCP, TLS or UDP, to one of several servers. */
export interface SocketConfig {
  readonly type: 'Socket';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The server's port. Default: 4560 */
  readonly port?: number | WithVariable;
  /** SSL means TLS. TCP if absent, or TLS with an <Ssl> element. Default: TCP */
  readonly protocol?: OneOf<'TCP' | 'UDP' | 'TLS' | 'SSL'>;
  /** The server's name or address. Default: localhost */
  readonly host?: string | number;
  /** One or more servers, each as host or host:port. It takes the place of host. */
  readonly destination?: string | readonly string[];
  /** How long a connection to a secondary is used before the primary is tried again. A bare number is milliseconds. */
  readonly secondaryConnectionTTL?: number | string;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How long a new connection is watched for a refusal before it is trusted. A bare number is milliseconds. Default: 50ms */
  readonly initialSendDelay?: number | string;
  /** Over UDP, how long the server's address is used before its name is looked up again. A bare number is milliseconds. Default: 30s */
  readonly lookupInterval?: number | string;
  /** After so long without an event, keepAliveMessage is sent over TCP. A bare number is milliseconds. */
  readonly keepAliveDuration?: number | string;
  /** A text, or UNIX or WINDOWS for that line ending. A line feed if absent. */
  readonly keepAliveMessage?: string | number;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** How events are formatted. JsonTemplateLayout if absent. */
  readonly layout?: AnyLayout;
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Which of several destinations is used. preferPrimary if absent. */
  readonly strategy?: ConnectionStrategyConfig | PreferPrimaryConfig | RoundRobinConfig | RandomConfig;
  /** Options of a TCP connection. */
  readonly socketOptions?: SocketOptionsConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Socket, with UDP and port 514 as its defaults. */
export interface LogstashUdpSocketAppenderConfig {
  readonly type: 'LogstashUdpSocketAppender';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The server's port. Default: 514 */
  readonly port?: number | WithVariable;
  /** SSL means TLS. TCP if absent, or TLS with an <Ssl> element. Default: UDP */
  readonly protocol?: OneOf<'TCP' | 'UDP' | 'TLS' | 'SSL'>;
  /** The server's name or address. Default: localhost */
  readonly host?: string | number;
  /** One or more servers, each as host or host:port. It takes the place of host. */
  readonly destination?: string | readonly string[];
  /** How long a connection to a secondary is used before the primary is tried again. A bare number is milliseconds. */
  readonly secondaryConnectionTTL?: number | string;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How long a new connection is watched for a refusal before it is trusted. A bare number is milliseconds. Default: 50ms */
  readonly initialSendDelay?: number | string;
  /** Over UDP, how long the server's address is used before its name is looked up again. A bare number is milliseconds. Default: 30s */
  readonly lookupInterval?: number | string;
  /** After so long without an event, keepAliveMessage is sent over TCP. A bare number is milliseconds. */
  readonly keepAliveDuration?: number | string;
  /** A text, or UNIX or WINDOWS for that line ending. A line feed if absent. */
  readonly keepAliveMessage?: string | number;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** How events are formatted. JsonTemplateLayout if absent. */
  readonly layout?: AnyLayout;
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Which of several destinations is used. preferPrimary if absent. */
  readonly strategy?: ConnectionStrategyConfig | PreferPrimaryConfig | RoundRobinConfig | RandomConfig;
  /** Options of a TCP connection. */
  readonly socketOptions?: SocketOptionsConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Socket, in place of Logback's appender for serialised objects. */
export interface SocketAppenderConfig {
  readonly type: 'SocketAppender';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The server's port. Default: 4560 */
  readonly port?: number | WithVariable;
  /** SSL means TLS. TCP if absent, or TLS with an <Ssl> element. Default: TCP */
  readonly protocol?: OneOf<'TCP' | 'UDP' | 'TLS' | 'SSL'>;
  /** The server's name or address. Default: localhost */
  readonly host?: string | number;
  /** One or more servers, each as host or host:port. It takes the place of host. */
  readonly destination?: string | readonly string[];
  /** How long a connection to a secondary is used before the primary is tried again. A bare number is milliseconds. */
  readonly secondaryConnectionTTL?: number | string;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How long a new connection is watched for a refusal before it is trusted. A bare number is milliseconds. Default: 50ms */
  readonly initialSendDelay?: number | string;
  /** Over UDP, how long the server's address is used before its name is looked up again. A bare number is milliseconds. Default: 30s */
  readonly lookupInterval?: number | string;
  /** After so long without an event, keepAliveMessage is sent over TCP. A bare number is milliseconds. */
  readonly keepAliveDuration?: number | string;
  /** A text, or UNIX or WINDOWS for that line ending. A line feed if absent. */
  readonly keepAliveMessage?: string | number;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** How events are formatted. JsonTemplateLayout if absent. */
  readonly layout?: AnyLayout;
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Which of several destinations is used. preferPrimary if absent. */
  readonly strategy?: ConnectionStrategyConfig | PreferPrimaryConfig | RoundRobinConfig | RandomConfig;
  /** Options of a TCP connection. */
  readonly socketOptions?: SocketOptionsConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Socket over TLS, in place of Logback's appender for serialised objects. */
export interface SSLSocketAppenderConfig {
  readonly type: 'SSLSocketAppender';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The server's port. Default: 4560 */
  readonly port?: number | WithVariable;
  /** SSL means TLS. TCP if absent, or TLS with an <Ssl> element. Default: TLS */
  readonly protocol?: OneOf<'TCP' | 'UDP' | 'TLS' | 'SSL'>;
  /** The server's name or address. Default: localhost */
  readonly host?: string | number;
  /** One or more servers, each as host or host:port. It takes the place of host. */
  readonly destination?: string | readonly string[];
  /** How long a connection to a secondary is used before the primary is tried again. A bare number is milliseconds. */
  readonly secondaryConnectionTTL?: number | string;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How long a new connection is watched for a refusal before it is trusted. A bare number is milliseconds. Default: 50ms */
  readonly initialSendDelay?: number | string;
  /** Over UDP, how long the server's address is used before its name is looked up again. A bare number is milliseconds. Default: 30s */
  readonly lookupInterval?: number | string;
  /** After so long without an event, keepAliveMessage is sent over TCP. A bare number is milliseconds. */
  readonly keepAliveDuration?: number | string;
  /** A text, or UNIX or WINDOWS for that line ending. A line feed if absent. */
  readonly keepAliveMessage?: string | number;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** How events are formatted. JsonTemplateLayout if absent. */
  readonly layout?: AnyLayout;
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Which of several destinations is used. preferPrimary if absent. */
  readonly strategy?: ConnectionStrategyConfig | PreferPrimaryConfig | RoundRobinConfig | RandomConfig;
  /** Options of a TCP connection. */
  readonly socketOptions?: SocketOptionsConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Sends Logstash's JSON over UDP. It takes the settings of LogstashEncoder as its own. */
export interface LogstashSocketAppenderConfig {
  readonly type: 'LogstashSocketAppender';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The server's port. Default: 514 */
  readonly port?: number | WithVariable;
  /** The server's name or address. Default: localhost */
  readonly host?: string | number;
  /** One or more servers, each as host or host:port. It takes the place of host. */
  readonly destination?: string | readonly string[];
  /** How long a connection to a secondary is used before the primary is tried again. A bare number is milliseconds. */
  readonly secondaryConnectionTTL?: number | string;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How long a new connection is watched for a refusal before it is trusted. A bare number is milliseconds. Default: 50ms */
  readonly initialSendDelay?: number | string;
  /** Over UDP, how long the server's address is used before its name is looked up again. A bare number is milliseconds. Default: 30s */
  readonly lookupInterval?: number | string;
  /** After so long without an event, keepAliveMessage is sent over TCP. A bare number is milliseconds. */
  readonly keepAliveDuration?: number | string;
  /** A text, or UNIX or WINDOWS for that line ending. A line feed if absent. */
  readonly keepAliveMessage?: string | number;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** Shows where each call was made. Default: false */
  readonly includeCallerData?: boolean | WithVariable;
  /** A date pattern, or a name such as [UNIX_TIMESTAMP_AS_NUMBER] or [ISO_INSTANT]. Default: [ISO_OFFSET_DATE_TIME] */
  readonly timestampPattern?: string | number;
  /** The time zone. The process's if absent. */
  readonly timeZone?: string | number;
  /** The format's version. Default: 1 */
  readonly version?: string | number;
  /** Writes the version as a number. Default: false */
  readonly writeVersionAsInteger?: boolean | WithVariable;
  /** A JSON object whose members every record gets. */
  readonly customFields?: string | object;
  /** Shows the properties that a Logback file gives the scope `context`. Default: true */
  readonly includeContext?: boolean | WithVariable;
  /** What follows each record. SYSTEM, UNIX, WINDOWS, NULL for none, or the text itself. */
  readonly lineSeparator?: string | number;
  /** The character set. UTF-8 if absent. */
  readonly encoding?: string;
  /** Cuts the parts of the logger's name to a letter, until it is this short. */
  readonly shortenedLoggerNameLength?: number | WithVariable;
  /** Writes the message as an array, split by SYSTEM, UNIX, WINDOWS or a regular expression. */
  readonly messageSplitRegex?: string | number;
  /** Shows the marker. Default: true */
  readonly includeTags?: boolean | WithVariable;
  /** Shows the MDC. Default: true */
  readonly includeMdc?: boolean | WithVariable;
  /** The only keys of the MDC to show. */
  readonly includeMdcKeyName?: string | readonly string[];
  /** Keys of the MDC to leave out. */
  readonly excludeMdcKeyName?: string | readonly string[];
  /** Other names for keys of the MDC, as key=name. */
  readonly mdcKeyFieldName?: string | readonly string[];
  /** Shows the fields of kv and the other structured arguments. Default: true */
  readonly includeStructuredArguments?: boolean | WithVariable;
  /** Shows the other arguments, named by position. Default: false */
  readonly includeNonStructuredArguments?: boolean | WithVariable;
  /** What goes before such an argument's position. Default: arg */
  readonly nonStructuredArgumentsFieldPrefix?: string | number;
  /** Shows the fields that are not structured arguments. Default: true */
  readonly includeKeyValuePairs?: boolean | WithVariable;
  /** The only fields to show, structured arguments aside. */
  readonly includeKeyValueKeyName?: string | readonly string[];
  /** Fields to leave out, structured arguments aside. */
  readonly excludeKeyValueKeyName?: string | readonly string[];
  /** Other names for fields, as key=name. */
  readonly keyValueKeyFieldName?: string | readonly string[];
  /** Other names for the fields. */
  readonly fieldNames?: FieldNamesConfig | ShortenedFieldNamesConfig;
  /** How stack traces are written. */
  readonly throwableConverter?: ShortenedThrowableConverterConfig | ThrowableProxyConverterConfig | RootCauseFirstThrowableProxyConverterConfig;
  /** Turn strings of the MDC into numbers or booleans. */
  readonly entryWriters?: readonly (LongMdcEntryWriterConfig | DoubleMdcEntryWriterConfig | BooleanMdcEntryWriterConfig)[];
  /** Mask, escape or indent the JSON. */
  readonly decorators?: readonly (MaskingJsonGeneratorDecoratorConfig | PrettyPrintingJsonGeneratorDecoratorConfig | EscapeNonAsciiJsonFactoryDecoratorConfig | CharacterEscapesJsonFactoryDecoratorConfig | FeatureJsonGeneratorDecoratorConfig | CompositeJsonGeneratorDecoratorConfig)[];
  /** Text before the JSON object. */
  readonly prefix?: string | PrefixConfig;
  /** Text after the JSON object. */
  readonly suffix?: string | SuffixConfig;
  /** More members, after the standard ones. */
  readonly providers?: readonly AnyProvider[];
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Sends events to a syslog server, as RFC 5424 or BSD records, over UDP, TCP or TLS. */
export interface SyslogConfig {
  readonly type: 'Syslog';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The form of the records. Default: BSD */
  readonly format?: OneOf<'BSD' | 'RFC5424' | 'RFC3164'>;
  /** How records are set apart. If absent: OCTET_COUNTING for RFC5424 over TLS, NONE over UDP, else LINE. */
  readonly framing?: OneOf<'LINE' | 'OCTET_COUNTING' | 'NONE'>;
  /** Longer records are cut. Raise it only as far as the server allows. Default: 65000 */
  readonly maxMessageSize?: number | string;
  /** The server's port. Default: 514 */
  readonly port?: number | WithVariable;
  /** SSL means TLS. TCP if absent, or TLS with an <Ssl> element. */
  readonly protocol?: OneOf<'TCP' | 'UDP' | 'TLS' | 'SSL'>;
  /** The part of the system that the events come from. Default: LOCAL0 */
  readonly facility?: OneOf<'KERN' | 'USER' | 'MAIL' | 'DAEMON' | 'AUTH' | 'SYSLOG' | 'LPR' | 'NEWS' | 'UUCP' | 'CRON' | 'AUTHPRIV' | 'FTP' | 'NTP' | 'AUDIT' | 'ALERT' | 'CLOCK' | 'LOCAL0' | 'LOCAL1' | 'LOCAL2' | 'LOCAL3' | 'LOCAL4' | 'LOCAL5' | 'LOCAL6' | 'LOCAL7' | 'LOG_AUDIT' | 'LOG_ALERT'>;
  /** End each record with a line feed. Default: false */
  readonly newLine?: boolean | WithVariable;
  /** What to write in place of each line break within a record, such as #012. */
  readonly newLineEscape?: string | number;
  /** The APP-NAME of each record. The configuration's name if absent. */
  readonly appName?: string | number;
  /** The MSGID of each record. */
  readonly messageId?: string | number;
  /** A pattern such as %ex for the event's error, which is left out otherwise. */
  readonly exceptionPattern?: string;
  /** Start each record with its length in bytes, as RFC 5425 frames it. Default: false */
  readonly useTlsMessageFormat?: boolean | WithVariable;
  /** The character set. UTF-8 if absent. */
  readonly charset?: string;
  /** The IANA enterprise number in the ids of structured data. Default: 32473 */
  readonly enterpriseNumber?: string | number;
  /** The name of the element that holds the event's fields. Default: fields */
  readonly id?: string | number;
  /** Goes before the name of each field, those of LoggerFields too. */
  readonly eventPrefix?: string | number;
  /** Write the MDC as structured data. Default: true */
  readonly includeMDC?: boolean | WithVariable;
  /** The name of the element that holds the MDC. Default: mdc */
  readonly mdcId?: string | number;
  /** Goes before each MDC key. */
  readonly mdcPrefix?: string | number;
  /** The only MDC keys to write. */
  readonly mdcIncludes?: string | readonly string[];
  /** MDC keys to leave out. It wins over mdcIncludes. */
  readonly mdcExcludes?: string | readonly string[];
  /** MDC keys without which an event is counted as failed. */
  readonly mdcRequired?: string | readonly string[];
  /** The server's name or address. Default: localhost */
  readonly host?: string | number;
  /** One or more servers, each as host or host:port. It takes the place of host. */
  readonly destination?: string | readonly string[];
  /** How long a connection to a secondary is used before the primary is tried again. A bare number is milliseconds. */
  readonly secondaryConnectionTTL?: number | string;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How long a new connection is watched for a refusal before it is trusted. A bare number is milliseconds. Default: 50ms */
  readonly initialSendDelay?: number | string;
  /** Over UDP, how long the server's address is used before its name is looked up again. A bare number is milliseconds. Default: 30s */
  readonly lookupInterval?: number | string;
  /** After so long without an event, keepAliveMessage is sent over TCP. A bare number is milliseconds. */
  readonly keepAliveDuration?: number | string;
  /** A text, or UNIX or WINDOWS for that line ending. A line feed if absent. */
  readonly keepAliveMessage?: string | number;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** Writes the whole record, in place of `format`. */
  readonly layout?: AnyLayout;
  /** More structured data. */
  readonly loggerFields?: readonly LoggerFieldsConfig[];
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Which of several destinations is used. preferPrimary if absent. */
  readonly strategy?: ConnectionStrategyConfig | PreferPrimaryConfig | RoundRobinConfig | RandomConfig;
  /** Options of a TCP connection. */
  readonly socketOptions?: SocketOptionsConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Sends BSD syslog records over UDP as Logback does, with one for each line of a stack trace. */
export interface SyslogAppenderConfig {
  readonly type: 'SyslogAppender';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The server's port. Default: 514 */
  readonly port?: number | WithVariable;
  /** The part of the system that the events come from. Default: LOCAL0 */
  readonly facility?: OneOf<'KERN' | 'USER' | 'MAIL' | 'DAEMON' | 'AUTH' | 'SYSLOG' | 'LPR' | 'NEWS' | 'UUCP' | 'CRON' | 'AUTHPRIV' | 'FTP' | 'NTP' | 'AUDIT' | 'ALERT' | 'CLOCK' | 'LOCAL0' | 'LOCAL1' | 'LOCAL2' | 'LOCAL3' | 'LOCAL4' | 'LOCAL5' | 'LOCAL6' | 'LOCAL7' | 'LOG_AUDIT' | 'LOG_ALERT'>;
  /** What follows the host name, in Logback's grammar. Default: [%thread] %logger %msg */
  readonly suffixPattern?: string;
  /** What precedes each line of a stack trace. Default: "\t" */
  readonly stackTracePattern?: string;
  /** Leaves stack traces out. Default: false */
  readonly throwableExcluded?: boolean | WithVariable;
  /** Longer records are cut. Default: 65000 */
  readonly maxMessageSize?: number | string;
  /** The character set. UTF-8 if absent. */
  readonly charset?: string;
  /** The server's name or address. Default: localhost */
  readonly host?: string | number;
  /** One or more servers, each as host or host:port. It takes the place of host. */
  readonly destination?: string | readonly string[];
  /** How long a connection to a secondary is used before the primary is tried again. A bare number is milliseconds. */
  readonly secondaryConnectionTTL?: number | string;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How long a new connection is watched for a refusal before it is trusted. A bare number is milliseconds. Default: 50ms */
  readonly initialSendDelay?: number | string;
  /** Over UDP, how long the server's address is used before its name is looked up again. A bare number is milliseconds. Default: 30s */
  readonly lookupInterval?: number | string;
  /** After so long without an event, keepAliveMessage is sent over TCP. A bare number is milliseconds. */
  readonly keepAliveDuration?: number | string;
  /** A text, or UNIX or WINDOWS for that line ending. A line feed if absent. */
  readonly keepAliveMessage?: string | number;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Which of several destinations is used. preferPrimary if absent. */
  readonly strategy?: ConnectionStrategyConfig | PreferPrimaryConfig | RoundRobinConfig | RandomConfig;
  /** Options of a TCP connection. */
  readonly socketOptions?: SocketOptionsConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Sends events to Graylog or any other GELF input, over UDP, TCP, TLS or HTTP. */
export interface GelfConfig {
  readonly type: 'Gelf';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** UDP if absent, TLS with an <Ssl> element, or HTTP with a url. */
  readonly protocol?: OneOf<'UDP' | 'TCP' | 'TLS' | 'SSL' | 'HTTP'>;
  /** The server's port. Default: 12201 */
  readonly port?: number | WithVariable;
  /** For HTTP. http://host:port/gelf if absent. */
  readonly url?: string | number;
  /** Puts a batch in each request. The HTTP input must have bulk receiving on. Default: false */
  readonly bulk?: boolean | WithVariable;
  /** The most bytes in a datagram. Default: 1420 */
  readonly maxChunkSize?: number | string;
  /** The user, for Basic authentication. */
  readonly username?: string | number;
  /** That user's password. */
  readonly password?: string | number;
  /** A token, for Bearer authentication. */
  readonly token?: string | number;
  /** GZIP if absent for UDP, NONE for HTTP. TCP has none. */
  readonly compression?: OneOf<'NONE' | 'GZIP' | 'ZLIB'>;
  /** False accepts a certificate that is not for the server's name. */
  readonly verifyHostname?: boolean | WithVariable;
  /** The URL of a proxy, or "env" to obey HTTPS_PROXY, HTTP_PROXY and NO_PROXY. None if absent. */
  readonly proxy?: string | number;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 60KB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** The server's name or address. Default: localhost */
  readonly host?: string | number;
  /** One or more servers, each as host or host:port. It takes the place of host. */
  readonly destination?: string | readonly string[];
  /** How long a connection to a secondary is used before the primary is tried again. A bare number is milliseconds. */
  readonly secondaryConnectionTTL?: number | string;
  /** How long a new connection is watched for a refusal before it is trusted. A bare number is milliseconds. Default: 50ms */
  readonly initialSendDelay?: number | string;
  /** Over UDP, how long the server's address is used before its name is looked up again. A bare number is milliseconds. Default: 30s */
  readonly lookupInterval?: number | string;
  /** After so long without an event, keepAliveMessage is sent over TCP. A bare number is milliseconds. */
  readonly keepAliveDuration?: number | string;
  /** A text, or UNIX or WINDOWS for that line ending. A line feed if absent. */
  readonly keepAliveMessage?: string | number;
  /** Writes the GELF message. GelfLayout if absent. */
  readonly layout?: AnyLayout;
  /** Headers of each request. */
  readonly headers?: readonly HeaderConfig[];
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Which of several destinations is used. preferPrimary if absent. */
  readonly strategy?: ConnectionStrategyConfig | PreferPrimaryConfig | RoundRobinConfig | RandomConfig;
  /** Options of a TCP connection. */
  readonly socketOptions?: SocketOptionsConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Gelf over UDP, with the names and defaults of logback-gelf. */
export interface GelfUdpAppenderConfig {
  readonly type: 'GelfUdpAppender';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The server's name or address. Default: localhost */
  readonly host?: string | number;
  /** One or more servers, each as host or host:port. It takes the place of host. */
  readonly destination?: string | readonly string[];
  /** How long a connection to a secondary is used before the primary is tried again. A bare number is milliseconds. */
  readonly secondaryConnectionTTL?: number | string;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How long a new connection is watched for a refusal before it is trusted. A bare number is milliseconds. Default: 50ms */
  readonly initialSendDelay?: number | string;
  /** Over UDP, how long the server's address is used before its name is looked up again. A bare number is milliseconds. Default: 30s */
  readonly lookupInterval?: number | string;
  /** After so long without an event, keepAliveMessage is sent over TCP. A bare number is milliseconds. */
  readonly keepAliveDuration?: number | string;
  /** A text, or UNIX or WINDOWS for that line ending. A line feed if absent. */
  readonly keepAliveMessage?: string | number;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** The server's port. Default: 12201 */
  readonly port?: number | WithVariable;
  /** The most bytes in a datagram. Default: 508 */
  readonly maxChunkSize?: number | string;
  /** False turns compression off. Default: true */
  readonly useCompression?: boolean | WithVariable;
  /** How datagrams are compressed. Default: GZIP */
  readonly compressionMethod?: OneOf<'NONE' | 'GZIP' | 'ZLIB'>;
  /** After so many seconds a new connection is made; -1 for never. Default: 60 */
  readonly reconnectInterval?: number | WithVariable;
  /** Accepts any server, and so any eavesdropper. */
  readonly insecure?: boolean | WithVariable;
  /** Writes the GELF message. GelfEncoder if absent. */
  readonly layout?: AnyLayout;
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Which of several destinations is used. preferPrimary if absent. */
  readonly strategy?: ConnectionStrategyConfig | PreferPrimaryConfig | RoundRobinConfig | RandomConfig;
  /** Options of a TCP connection. */
  readonly socketOptions?: SocketOptionsConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Gelf over TCP, with the names and defaults of logback-gelf. */
export interface GelfTcpAppenderConfig {
  readonly type: 'GelfTcpAppender';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The server's name or address. Default: localhost */
  readonly host?: string | number;
  /** One or more servers, each as host or host:port. It takes the place of host. */
  readonly destination?: string | readonly string[];
  /** How long a connection to a secondary is used before the primary is tried again. A bare number is milliseconds. */
  readonly secondaryConnectionTTL?: number | string;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How long a new connection is watched for a refusal before it is trusted. A bare number is milliseconds. Default: 50ms */
  readonly initialSendDelay?: number | string;
  /** Over UDP, how long the server's address is used before its name is looked up again. A bare number is milliseconds. Default: 30s */
  readonly lookupInterval?: number | string;
  /** After so long without an event, keepAliveMessage is sent over TCP. A bare number is milliseconds. */
  readonly keepAliveDuration?: number | string;
  /** A text, or UNIX or WINDOWS for that line ending. A line feed if absent. */
  readonly keepAliveMessage?: string | number;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** The server's port. Default: 12201 */
  readonly port?: number | WithVariable;
  /** The most bytes in a datagram. Default: 508 */
  readonly maxChunkSize?: number | string;
  /** False turns compression off. Default: true */
  readonly useCompression?: boolean | WithVariable;
  /** How datagrams are compressed. Default: GZIP */
  readonly compressionMethod?: OneOf<'NONE' | 'GZIP' | 'ZLIB'>;
  /** After so many seconds a new connection is made; -1 for never. Default: 60 */
  readonly reconnectInterval?: number | WithVariable;
  /** Accepts any server, and so any eavesdropper. */
  readonly insecure?: boolean | WithVariable;
  /** Writes the GELF message. GelfEncoder if absent. */
  readonly layout?: AnyLayout;
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Which of several destinations is used. preferPrimary if absent. */
  readonly strategy?: ConnectionStrategyConfig | PreferPrimaryConfig | RoundRobinConfig | RandomConfig;
  /** Options of a TCP connection. */
  readonly socketOptions?: SocketOptionsConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Gelf over TLS, with the names and defaults of logback-gelf. */
export interface GelfTcpTlsAppenderConfig {
  readonly type: 'GelfTcpTlsAppender';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The server's name or address. Default: localhost */
  readonly host?: string | number;
  /** One or more servers, each as host or host:port. It takes the place of host. */
  readonly destination?: string | readonly string[];
  /** How long a connection to a secondary is used before the primary is tried again. A bare number is milliseconds. */
  readonly secondaryConnectionTTL?: number | string;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How long a new connection is watched for a refusal before it is trusted. A bare number is milliseconds. Default: 50ms */
  readonly initialSendDelay?: number | string;
  /** Over UDP, how long the server's address is used before its name is looked up again. A bare number is milliseconds. Default: 30s */
  readonly lookupInterval?: number | string;
  /** After so long without an event, keepAliveMessage is sent over TCP. A bare number is milliseconds. */
  readonly keepAliveDuration?: number | string;
  /** A text, or UNIX or WINDOWS for that line ending. A line feed if absent. */
  readonly keepAliveMessage?: string | number;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** The server's port. Default: 12201 */
  readonly port?: number | WithVariable;
  /** The most bytes in a datagram. Default: 508 */
  readonly maxChunkSize?: number | string;
  /** False turns compression off. Default: true */
  readonly useCompression?: boolean | WithVariable;
  /** How datagrams are compressed. Default: GZIP */
  readonly compressionMethod?: OneOf<'NONE' | 'GZIP' | 'ZLIB'>;
  /** After so many seconds a new connection is made; -1 for never. Default: 60 */
  readonly reconnectInterval?: number | WithVariable;
  /** Accepts any server, and so any eavesdropper. */
  readonly insecure?: boolean | WithVariable;
  /** Writes the GELF message. GelfEncoder if absent. */
  readonly layout?: AnyLayout;
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Which of several destinations is used. preferPrimary if absent. */
  readonly strategy?: ConnectionStrategyConfig | PreferPrimaryConfig | RoundRobinConfig | RandomConfig;
  /** Options of a TCP connection. */
  readonly socketOptions?: SocketOptionsConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Gelf over HTTP, with the names of logback-gelf. */
export interface GelfHttpAppenderConfig {
  readonly type: 'GelfHttpAppender';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** Where the requests go. */
  readonly uri: string | number;
  /** Accepts any server, and so any eavesdropper. */
  readonly insecure?: boolean | WithVariable;
  /** The user, for Basic authentication. */
  readonly username?: string | number;
  /** That user's password. */
  readonly password?: string | number;
  /** A token, for Bearer authentication. */
  readonly token?: string | number;
  /** How requests are compressed. NONE if absent. */
  readonly compression?: OneOf<'NONE' | 'GZIP'>;
  /** False accepts a certificate that is not for the server's name. */
  readonly verifyHostname?: boolean | WithVariable;
  /** The URL of a proxy, or "env" to obey HTTPS_PROXY, HTTP_PROXY and NO_PROXY. None if absent. */
  readonly proxy?: string | number;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** Writes the GELF message. GelfEncoder if absent. */
  readonly layout?: AnyLayout;
  /** Headers of each request. */
  readonly headers?: readonly HeaderConfig[];
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Sends events to a URL, one in each request or in batches. */
export interface HttpConfig {
  readonly type: 'Http';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** Where the requests go. */
  readonly url: string | number;
  /** The method of each request. Default: POST */
  readonly method?: OneOf<'POST' | 'PUT' | 'PATCH'>;
  /** How several events share a request. LINES if only batchSize is given. */
  readonly batchFormat?: OneOf<'LINES' | 'JSON_ARRAY'>;
  /** The user, for Basic authentication. */
  readonly username?: string | number;
  /** That user's password. */
  readonly password?: string | number;
  /** A token, for Bearer authentication. */
  readonly token?: string | number;
  /** How requests are compressed. NONE if absent. */
  readonly compression?: OneOf<'NONE' | 'GZIP'>;
  /** False accepts a certificate that is not for the server's name. */
  readonly verifyHostname?: boolean | WithVariable;
  /** The URL of a proxy, or "env" to obey HTTPS_PROXY, HTTP_PROXY and NO_PROXY. None if absent. */
  readonly proxy?: string | number;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events in a request: 1 if absent, or 500 with a batchFormat. */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** How events are formatted. JsonTemplateLayout if absent. */
  readonly layout?: AnyLayout;
  /** Headers of each request. */
  readonly headers?: readonly HeaderConfig[];
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Stores events in Elasticsearch or OpenSearch, through the _bulk API. */
export interface ElasticsearchConfig {
  readonly type: 'Elasticsearch' | 'OpenSearch';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** One or more nodes. One is used until it fails. */
  readonly url: string | readonly string[];
  /** The index, alias or data stream. It may hold a date, as in logs-%d{yyyy.MM.dd}, and lookups. */
  readonly index: string;
  /** The zone of the date in the name. UTC if absent. */
  readonly timeZone?: string;
  /** An ingest pipeline for the documents. */
  readonly pipeline?: string | number;
  /** An API key, in its encoded form. */
  readonly apiKey?: string | number;
  /** Gives each document an id, so that one that is sent twice is stored once. Default: true */
  readonly deduplicate?: boolean | WithVariable;
  /** Stores a document that the index's mapping refuses in a plainer form, with its fields as text. Default: true */
  readonly keepConflicts?: boolean | WithVariable;
  /** Adds trace.id and span.id, by which Elastic links logs to traces. Default: true */
  readonly includeTraceIds?: boolean | WithVariable;
  /** The user, for Basic authentication. */
  readonly username?: string | number;
  /** That user's password. */
  readonly password?: string | number;
  /** A token, for Bearer authentication. */
  readonly token?: string | number;
  /** How requests are compressed. NONE if absent. */
  readonly compression?: OneOf<'NONE' | 'GZIP'>;
  /** False accepts a certificate that is not for the server's name. */
  readonly verifyHostname?: boolean | WithVariable;
  /** The URL of a proxy, or "env" to obey HTTPS_PROXY, HTTP_PROXY and NO_PROXY. None if absent. */
  readonly proxy?: string | number;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** How events are formatted. JsonTemplateLayout if absent. */
  readonly layout?: AnyLayout;
  /** Headers of each request. */
  readonly headers?: readonly HeaderConfig[];
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Exports events to an OpenTelemetry collector, as OTLP over HTTP. */
export interface OtlpConfig {
  readonly type: 'Otlp';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The whole URL, which usually ends in /v1/logs. If absent, it comes from OTEL_EXPORTER_OTLP_ENDPOINT. */
  readonly url?: string | number;
  /** How requests are encoded. If absent, OTEL_EXPORTER_OTLP_PROTOCOL, or else http/json. */
  readonly protocol?: OneOf<'http/json' | 'http/protobuf'>;
  /** The service.name of the resource. OTEL_SERVICE_NAME if absent. */
  readonly serviceName?: string | number;
  /** The keys of the MDC to send, or * for all. Default: * */
  readonly captureMdcAttributes?: string | readonly string[];
  /** Sends the event's fields. Default: true */
  readonly captureKeyValuePairAttributes?: boolean | WithVariable;
  /** Sends the marker's name. Default: false */
  readonly captureMarkerAttribute?: boolean | WithVariable;
  /** Sends the file, line and function of the log call. Default: false */
  readonly captureCodeAttributes?: boolean | WithVariable;
  /** Sends the thread's name. Default: false */
  readonly captureExperimentalAttributes?: boolean | WithVariable;
  /** Sends the message with its placeholders unfilled. Default: false */
  readonly captureTemplate?: boolean | WithVariable;
  /** The user, for Basic authentication. */
  readonly username?: string | number;
  /** That user's password. */
  readonly password?: string | number;
  /** A token, for Bearer authentication. */
  readonly token?: string | number;
  /** How requests are compressed. NONE if absent. */
  readonly compression?: OneOf<'NONE' | 'GZIP'>;
  /** False accepts a certificate that is not for the server's name. */
  readonly verifyHostname?: boolean | WithVariable;
  /** The URL of a proxy, or "env" to obey HTTPS_PROXY, HTTP_PROXY and NO_PROXY. None if absent. */
  readonly proxy?: string | number;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one export may take. If absent, OTEL_EXPORTER_OTLP_TIMEOUT, or else 10 seconds. A bare number is milliseconds. */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** Writes the record's body. The message if absent. */
  readonly layout?: AnyLayout;
  /** Attributes of the resource. */
  readonly resource?: readonly KeyValuePairConfig[];
  /** Headers of each request. */
  readonly headers?: readonly HeaderConfig[];
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Otlp, with the defaults of OpenTelemetry's Java appenders: the MDC and fields are sent on request. */
export interface OpenTelemetryConfig {
  readonly type: 'OpenTelemetry';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The whole URL, which usually ends in /v1/logs. If absent, it comes from OTEL_EXPORTER_OTLP_ENDPOINT. */
  readonly url?: string | number;
  /** How requests are encoded. If absent, OTEL_EXPORTER_OTLP_PROTOCOL, or else http/json. */
  readonly protocol?: OneOf<'http/json' | 'http/protobuf'>;
  /** The service.name of the resource. OTEL_SERVICE_NAME if absent. */
  readonly serviceName?: string | number;
  /** The keys of the MDC to send, or * for all. */
  readonly captureMdcAttributes?: string | readonly string[];
  /** Sends the event's fields. Default: false */
  readonly captureKeyValuePairAttributes?: boolean | WithVariable;
  /** Sends the marker's name. Default: false */
  readonly captureMarkerAttribute?: boolean | WithVariable;
  /** Sends the file, line and function of the log call. Default: false */
  readonly captureCodeAttributes?: boolean | WithVariable;
  /** Sends the thread's name. Default: false */
  readonly captureExperimentalAttributes?: boolean | WithVariable;
  /** Sends the message with its placeholders unfilled. Default: false */
  readonly captureTemplate?: boolean | WithVariable;
  /** The user, for Basic authentication. */
  readonly username?: string | number;
  /** That user's password. */
  readonly password?: string | number;
  /** A token, for Bearer authentication. */
  readonly token?: string | number;
  /** How requests are compressed. NONE if absent. */
  readonly compression?: OneOf<'NONE' | 'GZIP'>;
  /** False accepts a certificate that is not for the server's name. */
  readonly verifyHostname?: boolean | WithVariable;
  /** The URL of a proxy, or "env" to obey HTTPS_PROXY, HTTP_PROXY and NO_PROXY. None if absent. */
  readonly proxy?: string | number;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one export may take. If absent, OTEL_EXPORTER_OTLP_TIMEOUT, or else 10 seconds. A bare number is milliseconds. */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** Writes the record's body. The message if absent. */
  readonly layout?: AnyLayout;
  /** Attributes of the resource. */
  readonly resource?: readonly KeyValuePairConfig[];
  /** Headers of each request. */
  readonly headers?: readonly HeaderConfig[];
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Produces events to a Kafka topic. It needs the package @platformatic/kafka. */
export interface KafkaConfig {
  readonly type: 'Kafka';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The topic. */
  readonly topic: string | number;
  /** Some of the brokers, each as host:port. */
  readonly bootstrapServers?: string | readonly string[];
  /** Each record's key, such as $${ctx:tenant}. Records with one key stay in order. */
  readonly key?: string;
  /** A partition for all records. */
  readonly partition?: number | WithVariable;
  /** How many replicas must have a record before it counts as written. Default: all */
  readonly acks?: OneOf<'all' | '1' | '0'>;
  /** How batches are compressed. zstd needs Node 22.15. Default: none */
  readonly compression?: OneOf<'none' | 'gzip' | 'snappy' | 'lz4' | 'zstd'>;
  /** The name by which the brokers' logs and quotas know this client. Default: logwright */
  readonly clientId?: string | number;
  /** If absent, <Ssl> turns on TLS and a username turns on SASL. */
  readonly securityProtocol?: OneOf<'PLAINTEXT' | 'SSL' | 'SASL_PLAINTEXT' | 'SASL_SSL'>;
  /** How the user logs in. Default: PLAIN */
  readonly saslMechanism?: OneOf<'PLAIN' | 'SCRAM-SHA-256' | 'SCRAM-SHA-512'>;
  /** The user, for SASL. */
  readonly username?: string | number;
  /** That user's password. */
  readonly password?: string | number;
  /** Stamps a record with the event's time, and not the time of sending. Default: true */
  readonly sendEventTimestamp?: boolean | WithVariable;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 512KB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** How events are formatted. JsonTemplateLayout if absent. */
  readonly layout?: AnyLayout;
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Properties of Java's producer. They win over attributes. */
  readonly properties?: readonly (KafkaPropertyConfig | ProducerConfigConfig)[];
  /** Gives the key, in place of `key`. */
  readonly keying?: NoKeyKeyingStrategyConfig | HostNameKeyingStrategyConfig | ContextNameKeyingStrategyConfig | ThreadNameKeyingStrategyConfig | LoggerNameKeyingStrategyConfig;
  /** Appenders for the events that cannot be delivered. */
  readonly fallbacks?: readonly (string | AppenderRefConfig)[];
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Sends events to a broker's queue or topic, over STOMP. */
export interface JMSConfig {
  readonly type: 'JMS' | 'JMSQueue' | 'JMSTopic';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The broker: stomp://host:61613, stomp+ssl://host:61614, or failover:(first,second). */
  readonly providerURL?: string | number;
  /** Without providerURL: the name under which the broker's URL is registered. */
  readonly factoryBindingName?: string | object;
  /** A queue's name, /queue/name, /topic/name, or a name under which one of those is registered. */
  readonly destinationBindingName?: string | number;
  /** The same, where a bare name is that of a topic. */
  readonly topicBindingName?: string | number;
  /** The account at the broker. */
  readonly userName?: string | number;
  /** The account's password. */
  readonly password?: string | number;
  /** Java's account for JNDI, which serves if there is no userName. */
  readonly securityPrincipalName?: string | number;
  /** Its password. */
  readonly securityCredentials?: string | number;
  /** The virtual host, for a broker that has them. / if absent. */
  readonly virtualHost?: string | number;
  /** Ask the broker to keep the messages over a restart. Default: true */
  readonly persistent?: boolean | WithVariable;
  /** How long a broker may take to accept a connection. If absent: 3 s where there are several, and else timeout. A bare number is milliseconds. */
  readonly connectTimeoutMillis?: number | string;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** How events are formatted. JsonTemplateLayout if absent. */
  readonly layout?: AnyLayout;
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Sends a mail for each error, with the events that led to it. */
export interface SMTPConfig {
  readonly type: 'SMTP';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The recipients, with commas between. */
  readonly to?: string | number;
  /** The recipients of copies. */
  readonly cc?: string | number;
  /** The recipients of blind copies. */
  readonly bcc?: string | number;
  /** The sender. If absent, the process's user at this machine's name. */
  readonly from?: string | number;
  /** Where replies go. */
  readonly replyTo?: string | number;
  /** A pattern, of which the first line is used. %c{1} - %m if absent. */
  readonly subject?: string;
  /** The server's host. Default: localhost */
  readonly smtpHost?: string | number;
  /** The server's port. 25, or 465 for smtps, if 0 or absent. */
  readonly smtpPort?: number | WithVariable;
  /** smtps is TLS from the first byte. Default: smtp */
  readonly smtpProtocol?: OneOf<'smtp' | 'smtps'>;
  /** True sends nothing without STARTTLS. If absent, it is used where it is offered and there is a user name or <Ssl>. */
  readonly smtpStartTls?: boolean | WithVariable;
  /** The account at the server. */
  readonly smtpUsername?: string | number;
  /** The account's password. */
  readonly smtpPassword?: string | number;
  /** How many earlier events a mail holds. Default: 512 */
  readonly bufferSize?: number | WithVariable;
  /** How many mails go out in a ratePeriod. Further errors share one mail at its end. Default: 10 */
  readonly maxMails?: number | WithVariable;
  /** The period of maxMails. A bare number is milliseconds. Default: 1m */
  readonly ratePeriod?: number | string;
  /** The most that the events of a mail may come to. The oldest are left out first. Default: 4MB */
  readonly maxBodySize?: number | string;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 1 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 30s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** How the body is formatted. HtmlLayout if absent. */
  readonly layout?: AnyLayout;
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Filters that say which events send a mail. ERROR and above if absent. */
  readonly triggers?: readonly AnyFilter[];
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Logback's mail appender, in which an evaluator says when to send and filters stop events. */
export interface SMTPAppenderConfig {
  readonly type: 'SMTPAppender';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The recipients. Each may be a pattern, which gives one address. */
  readonly to: string | readonly string[];
  /** The sender. */
  readonly from: string | number;
  /** A pattern, of which the first line is used. %logger{20} - %m if absent. */
  readonly subject?: string;
  /** The server's host. */
  readonly smtpHost?: string | number;
  /** The server's port. Default: 25 */
  readonly smtpPort?: number | WithVariable;
  /** TLS from the first byte. Default: false */
  readonly SSL?: boolean | WithVariable;
  /** True sends nothing without STARTTLS. If absent, it is used where it is offered and there is a user name. */
  readonly STARTTLS?: boolean | WithVariable;
  /** The account at the server. */
  readonly username?: string | number;
  /** The account's password. */
  readonly password?: string | number;
  /** The name by which this host greets the server. */
  readonly localhost?: string | number;
  /** Send through the nodemailer transporter that is registered as jndiLocation. Default: false */
  readonly sessionViaJNDI?: boolean | WithVariable;
  /** The name under which the transporter is registered. Default: java:comp/env/mail/Session */
  readonly jndiLocation?: string | number;
  /** How many mails go out in a ratePeriod. Further errors share one mail at its end. Default: 10 */
  readonly maxMails?: number | WithVariable;
  /** The period of maxMails. A bare number is milliseconds. Default: 1m */
  readonly ratePeriod?: number | string;
  /** The most that the events of a mail may come to. The oldest are left out first. Default: 4MB */
  readonly maxBodySize?: number | string;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 1 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 30s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** How the body is formatted. HtmlLayout if absent. */
  readonly layout?: AnyLayout;
  /** Says which events send a mail. ERROR and above if absent. */
  readonly evaluator?: AnyEvaluator;
  /** Keeps the events of different users or requests apart. */
  readonly discriminator?: DiscriminatorConfig;
  /** How many events are kept: 256 in each of 64 buffers if absent. */
  readonly tracker?: CyclicBufferTrackerConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Sends events to Apache Flume agents, by Avro RPC. */
export interface FlumeConfig {
  readonly type: 'Flume';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** Avro queues in memory, Persistent in dataDir. Embedded needs a JVM, and runs as Persistent. */
  readonly Type?: OneOf<'Avro' | 'Persistent' | 'Embedded'>;
  /** The older way to write type="Embedded". Default: false */
  readonly embedded?: boolean | WithVariable;
  /** The folder of the spool, unless the type is Avro. Default: .log4j/flumeData */
  readonly dataDir?: string;
  /** Compress each body with gzip. Default: false */
  readonly compress?: boolean | WithVariable;
  /** How often an agent is tried again before the next is. Default: 0 */
  readonly agentRetries?: number | WithVariable;
  /** How long an agent may take to accept a connection. 5 s if 0 or absent. A bare number is milliseconds. */
  readonly connectTimeoutMillis?: number | string;
  /** How long an agent may take over a batch. 20 s if 0 or absent. A bare number is milliseconds. */
  readonly requestTimeoutMillis?: number | string;
  /** Goes before each MDC key in the headers. */
  readonly mdcPrefix?: string | number;
  /** Goes before the name of each field in the headers. */
  readonly eventPrefix?: string | number;
  /** The only MDC keys to send. */
  readonly mdcIncludes?: string | readonly string[];
  /** MDC keys to leave out. */
  readonly mdcExcludes?: string | readonly string[];
  /** MDC keys without which an event is counted as failed. */
  readonly mdcRequired?: string | readonly string[];
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. 0 sends each by itself. Default: 100 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at a batch may take. Long enough for every agent if absent. A bare number is milliseconds. */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** The agents. Each is used when those before it fail. */
  readonly agents?: readonly AgentConfig[];
  /** An embedded agent's properties, of which the Avro sinks count; or keyProvider. */
  readonly properties?: readonly PropertyConfig[];
  /** How the bodies are formatted. RFC5424Layout if absent. */
  readonly layout?: AnyLayout;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Writes a row for each event to PostgreSQL, MySQL, MariaDB or SQLite. */
export interface JDBCConfig {
  readonly type: 'JDBC';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The table, with its schema if need be. */
  readonly tableName: string | number;
  /** Cut a text to its column's width. Otherwise its event fails. Default: true */
  readonly truncateStrings?: boolean | WithVariable;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. 0 sends each by itself. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** Where connections come from. */
  readonly source: DriverManagerConfig | DataSourceConfig | ConnectionFactoryConfig | DataSourceConnectionSourceConfig;
  /** The columns that are written. */
  readonly columns: readonly (ColumnConfig | ColumnMappingConfig)[];
  /** Allowed, and not needed, where columns take the event's fields. */
  readonly messageLayout?: MessageLayoutConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Writes events to Logback's three tables, in PostgreSQL, MySQL, MariaDB or SQLite. */
export interface DBAppenderConfig {
  readonly type: 'DBAppender';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. 0 sends each by itself. Default: 50 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** Where connections come from. */
  readonly source: DriverManagerConfig | DataSourceConfig | ConnectionFactoryConfig | DataSourceConnectionSourceConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Stores events through any ORM, by two functions of the application's. */
export interface JPAConfig {
  readonly type: 'JPA';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The name under which a class or a function is registered that makes an entity of an event. */
  readonly entityClassName: string | object;
  /** The name under which a function is registered that saves an array of entities, all or none. */
  readonly persistenceUnitName: string | object;
  /** Store where the call was made, which costs a stack trace for each event. Default: true */
  readonly includeLocation?: boolean | WithVariable;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. 0 sends each by itself. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Writes a document for each event to MongoDB or CouchDB. */
export interface NoSqlConfig {
  readonly type: 'NoSql';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** Store where the call was made, which costs a stack trace for each event. Default: true */
  readonly includeLocation?: boolean | WithVariable;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. 0 sends each by itself. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** The database. */
  readonly provider: MongoDbConfig | CouchDbConfig;
  /** Values for additionalFields. $${…} is looked up for each event. */
  readonly additionalFields?: readonly KeyValuePairConfig[];
  /** With it, the fields of an event that has any are the whole document. */
  readonly messageLayout?: MessageLayoutConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Pushes events to Grafana Loki. */
export interface LokiConfig {
  readonly type: 'Loki';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The server, such as http://loki:3100, or the whole URL of its push API. */
  readonly url: string | number;
  /** The tenant, which is sent as X-Scope-OrgID. */
  readonly tenant?: string | number;
  /** Sends the logger, the MDC and the fields as structured metadata, which needs Loki 3. Default: true */
  readonly structuredMetadata?: boolean | WithVariable;
  /** How many label sets may be in use. Events with further ones share one stream. Default: 200 */
  readonly maxStreams?: number | WithVariable;
  /** The user, for Basic authentication. */
  readonly username?: string | number;
  /** That user's password. */
  readonly password?: string | number;
  /** A token, for Bearer authentication. */
  readonly token?: string | number;
  /** How requests are compressed. NONE if absent. */
  readonly compression?: OneOf<'NONE' | 'GZIP'>;
  /** False accepts a certificate that is not for the server's name. */
  readonly verifyHostname?: boolean | WithVariable;
  /** The URL of a proxy, or "env" to obey HTTPS_PROXY, HTTP_PROXY and NO_PROXY. None if absent. */
  readonly proxy?: string | number;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** Writes the line. If absent, the message and the error, or JSON without structured metadata. */
  readonly layout?: AnyLayout;
  /** The labels of each event. The level if there are none. */
  readonly labels?: readonly LabelConfig[];
  /** More structured metadata. */
  readonly metadata?: readonly MetadataConfig[];
  /** Headers of each request. */
  readonly headers?: readonly HeaderConfig[];
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Loki, with the names of loki4j. */
export interface Loki4jAppenderConfig {
  readonly type: 'Loki4jAppender';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The labels, one name=pattern on each line. */
  readonly labels?: string | number;
  /** The structured metadata in the same form, or "off". */
  readonly structuredMetadata?: string | number;
  /** How many label sets may be in use. Events with further ones share one stream. Default: 200 */
  readonly maxStreams?: number | WithVariable;
  /** The user, for Basic authentication. */
  readonly username?: string | number;
  /** That user's password. */
  readonly password?: string | number;
  /** A token, for Bearer authentication. */
  readonly token?: string | number;
  /** How requests are compressed. NONE if absent. */
  readonly compression?: OneOf<'NONE' | 'GZIP'>;
  /** False accepts a certificate that is not for the server's name. */
  readonly verifyHostname?: boolean | WithVariable;
  /** The URL of a proxy, or "env" to obey HTTPS_PROXY, HTTP_PROXY and NO_PROXY. None if absent. */
  readonly proxy?: string | number;
  /** How long connecting to one server may take. A bare number is milliseconds. Default: 5s */
  readonly connectTimeout?: number | string;
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** The most events that are sent at once. Default: 500 */
  readonly batchSize?: number | WithVariable;
  /** The most bytes that are sent at once. A larger event goes alone. Default: 1MB */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. Default: 100ms */
  readonly batchDelay?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** The URL of Loki, and the login. */
  readonly http: Loki4jAppenderHttpConfig;
  /** How events are batched. */
  readonly batch?: BatchConfig;
  /** How the line is written. */
  readonly message?: Loki4jAppenderMessageConfig | Loki4jJsonLayoutConfig;
  /** The labels and the line, as loki4j 1 writes them. */
  readonly format?: FormatConfig;
  /** Headers of each request. */
  readonly headers?: readonly HeaderConfig[];
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Sends errors to Sentry through @sentry/node, with the lower levels as breadcrumbs. */
export interface SentryConfig {
  readonly type: 'Sentry';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** The lowest level that is sent as an event. ERROR if absent. */
  readonly minimumEventLevel?: LevelLike;
  /** The lowest level that is kept as a breadcrumb. INFO if absent. */
  readonly minimumBreadcrumbLevel?: LevelLike;
  /** With a layout, also sends the message's template, by which Sentry groups events. Default: false */
  readonly includeUnencodedMessage?: boolean | WithVariable;
  /** For a bundle: the name under which @sentry/node was passed to registerObject. */
  readonly sdk?: string | object;
  /** The project's DSN. If absent, the one given to Sentry.init. */
  readonly dsn?: string | number;
  /** The environment, unless the application's own client is used. */
  readonly environment?: string | number;
  /** The release, unless the application's own client is used. */
  readonly release?: string | number;
  /** The distribution, unless the application's own client is used. */
  readonly dist?: string | number;
  /** The server's name, unless the application's own client is used. */
  readonly serverName?: string | number;
  /** The share of events to send, unless the application's own client is used. */
  readonly sampleRate?: number | WithVariable;
  /** The keys of the MDC and the fields that become tags, by which Sentry can search. */
  readonly contextTags?: string | readonly string[];
  /** How many events may wait in memory. More are dropped. Default: 100000 */
  readonly queueSize?: number | WithVariable;
  /** How many bytes of events may wait in memory. Default: 32MB */
  readonly queueBytes?: number | string;
  /** How long one attempt at sending a batch may take, connecting included. A bare number is milliseconds. Default: 10s */
  readonly timeout?: number | string;
  /** The pause after a first failure. It doubles with each further one. A bare number is milliseconds. Default: 100ms */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. Default: 30s */
  readonly maxRetryDelay?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** How long flush(), shutdown() and the end of the program wait for the destination. A bare number is milliseconds. Default: 5s */
  readonly shutdownTimeout?: number | string;
  /** A folder in which events wait, instead of memory, so that they outlive the process. */
  readonly spoolDirectory?: string;
  /** The most that the spool may hold. More is dropped. Default: 128MB */
  readonly spoolSize?: number | string;
  /** Writes the message. The message itself if absent. */
  readonly layout?: AnyLayout;
  /** The client's settings, as in a Logback file. */
  readonly options?: OptionsConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Writes to standard output, which AWS Lambda sends to CloudWatch. It stands for AWS's own appender. */
export interface LambdaConfig {
  readonly type: 'Lambda';
  /** The name by which loggers and wrappers refer to it. */
  readonly name: string | number;
  /** False makes a log call throw when this appender fails to write its event. Default: true */
  readonly ignoreExceptions?: boolean | WithVariable;
  /** Which of the two layouts is used. Default: TEXT */
  readonly format?: OneOf<'TEXT' | 'JSON'>;
  /** How events are formatted. %m%n if absent. */
  readonly layout?: AnyLayout;
  /** The layout for TEXT. */
  readonly text?: LambdaTextFormatConfig;
  /** The layout for JSON. */
  readonly json?: LambdaJSONFormatConfig;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** The level and appenders of a logger and its descendants. */
export interface LoggerConfig {
  readonly type?: 'Logger';
  /** The dotted name. */
  readonly name: string | number;
  /** The lowest level that is logged. If absent, a logger has its parent's, and the root has ERROR. */
  readonly level?: LevelLike;
  /** Whether events also go to the ancestors' appenders. Default: true */
  readonly additivity?: boolean | WithVariable;
  /** False hides the caller's location from layouts. */
  readonly includeLocation?: boolean | WithVariable;
  /** Where the events go. */
  readonly appenderRefs?: readonly (string | AppenderRefConfig)[];
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
  /** Values that join the MDC of this logger's events. */
  readonly properties?: readonly PropertyConfig[];
}

/** A Logger whose own appenders are reached through a queue. */
export interface AsyncLoggerConfig {
  readonly type: 'AsyncLogger';
  /** The dotted name. */
  readonly name: string | number;
  /** The lowest level that is logged. If absent, a logger has its parent's, and the root has ERROR. */
  readonly level?: LevelLike;
  /** Whether events also go to the ancestors' appenders. Default: true */
  readonly additivity?: boolean | WithVariable;
  /** False hides the caller's location from layouts. */
  readonly includeLocation?: boolean | WithVariable;
  /** Where the events go. */
  readonly appenderRefs?: readonly (string | AppenderRefConfig)[];
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
  /** Values that join the MDC of this logger's events. */
  readonly properties?: readonly PropertyConfig[];
}

/** The level and appenders that all loggers inherit. */
export interface RootConfig {
  readonly type?: 'Root';
  /** The lowest level that is logged. If absent, a logger has its parent's, and the root has ERROR. */
  readonly level?: LevelLike;
  /** False hides the caller's location from layouts. */
  readonly includeLocation?: boolean | WithVariable;
  /** Where the events go. */
  readonly appenderRefs?: readonly (string | AppenderRefConfig)[];
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
  /** Values that join the MDC of this logger's events. */
  readonly properties?: readonly PropertyConfig[];
}

/** A Root whose appenders are reached through a queue. */
export interface AsyncRootConfig {
  readonly type: 'AsyncRoot';
  /** The lowest level that is logged. If absent, a logger has its parent's, and the root has ERROR. */
  readonly level?: LevelLike;
  /** False hides the caller's location from layouts. */
  readonly includeLocation?: boolean | WithVariable;
  /** Where the events go. */
  readonly appenderRefs?: readonly (string | AppenderRefConfig)[];
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
  /** Values that join the MDC of this logger's events. */
  readonly properties?: readonly PropertyConfig[];
}

/** More files that are checked for changes at each monitorInterval. */
export interface MonitorResourcesConfig {
  readonly type?: 'MonitorResources';
  /** The files. */
  readonly resources?: readonly MonitorResourceConfig[];
}

/** Asks several filters in turn, until one accepts or denies. */
export interface FiltersConfig {
  readonly type: 'Filters' | 'CompositeFilter';
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Matches events at or above a level. */
export interface ThresholdFilterConfig {
  readonly type: 'ThresholdFilter';
  /** The lowest level that matches. Default: ERROR */
  readonly level?: LevelLike;
  /** The answer for an event that matches. Default: NEUTRAL */
  readonly onMatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The answer for any other event. Default: DENY */
  readonly onMismatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
}

/** Matches events at exactly one level. */
export interface LevelMatchFilterConfig {
  readonly type: 'LevelMatchFilter';
  /** The level that matches. Default: ERROR */
  readonly level?: LevelLike;
  /** The answer for an event that matches. Default: NEUTRAL */
  readonly onMatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The answer for any other event. Default: DENY */
  readonly onMismatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
}

/** Matches events between two levels. */
export interface LevelRangeFilterConfig {
  readonly type: 'LevelRangeFilter';
  /** The most serious level that matches. Default: OFF */
  readonly minLevel?: LevelLike;
  /** The least serious level that matches. Default: ALL */
  readonly maxLevel?: LevelLike;
  /** The answer for an event that matches. Default: NEUTRAL */
  readonly onMatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The answer for any other event. Default: DENY */
  readonly onMismatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
}

/** Matches events with a marker, or with one that descends from it. */
export interface MarkerFilterConfig {
  readonly type: 'MarkerFilter';
  /** The marker's name. */
  readonly marker: string | number;
  /** The answer for an event that matches. Default: NEUTRAL */
  readonly onMatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The answer for any other event. Default: DENY */
  readonly onMismatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
}

/** Matches events that have no marker. */
export interface NoMarkerFilterConfig {
  readonly type: 'NoMarkerFilter';
  /** The answer for an event that matches. Default: NEUTRAL */
  readonly onMatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The answer for any other event. Default: DENY */
  readonly onMismatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
}

/** Matches events whose whole message fits a regular expression. */
export interface RegexFilterConfig {
  readonly type: 'RegexFilter';
  /** A Java regular expression that must match the message from start to end. */
  readonly regex: string | RegExp;
  /** Any of CASE_INSENSITIVE, DOTALL, MULTILINE, UNICODE_CASE, LITERAL. */
  readonly patternFlags?: string | readonly string[];
  /** Test the text as it was given, with its placeholders unfilled. Default: false */
  readonly useRawMsg?: boolean | WithVariable;
  /** The answer for an event that matches. Default: NEUTRAL */
  readonly onMatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The answer for any other event. Default: DENY */
  readonly onMismatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
}

/** Matches events whose message contains a text. */
export interface StringMatchFilterConfig {
  readonly type: 'StringMatchFilter';
  /** The text to look for. */
  readonly text: string | number;
  /** The answer for an event that matches. Default: NEUTRAL */
  readonly onMatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The answer for any other event. Default: DENY */
  readonly onMismatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
}

/** Matches events by values in the MDC. */
export interface ThreadContextMapFilterConfig {
  readonly type: 'ThreadContextMapFilter' | 'ContextMapFilter';
  /** Whether every key must match, or any. Default: and */
  readonly operator?: OneOf<'and' | 'or'>;
  /** The answer for an event that matches. Default: NEUTRAL */
  readonly onMatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The answer for any other event. Default: DENY */
  readonly onMismatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The values to match. A key that is repeated may have any of its values. */
  readonly pairs: readonly KeyValuePairConfig[];
}

/** Matches events by their fields. It has no opinion on an event without fields. */
export interface MapFilterConfig {
  readonly type: 'MapFilter' | 'StructuredDataFilter';
  /** Whether every key must match, or any. Default: and */
  readonly operator?: OneOf<'and' | 'or'>;
  /** The answer for an event that matches. Default: NEUTRAL */
  readonly onMatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The answer for any other event. Default: DENY */
  readonly onMismatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The values to match. A key that is repeated may have any of its values. */
  readonly pairs: readonly KeyValuePairConfig[];
}

/** Matches events at or above a level that a value in the MDC selects. It has no opinion without that value. */
export interface DynamicThresholdFilterConfig {
  readonly type: 'DynamicThresholdFilter';
  /** The MDC key. */
  readonly key: string | number;
  /** The level for a value that is not listed. Default: ERROR */
  readonly defaultThreshold?: LevelLike;
  /** The answer for an event that matches. Default: NEUTRAL */
  readonly onMatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The answer for any other event. Default: DENY */
  readonly onMismatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** An MDC value as the key, and its level as the value. */
  readonly pairs?: readonly KeyValuePairConfig[];
}

/** Matches events during a part of each day, which may span midnight. */
export interface TimeFilterConfig {
  readonly type: 'TimeFilter';
  /** When matching begins, as HH:mm:ss. Midnight if absent. */
  readonly start?: string | number;
  /** When matching ends, as HH:mm:ss. Midnight if absent. */
  readonly end?: string | number;
  /** The zone of both times. The process's own if absent. */
  readonly timezone?: string;
  /** The answer for an event that matches. Default: NEUTRAL */
  readonly onMatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The answer for any other event. Default: DENY */
  readonly onMismatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
}

/** Matches events until they come too fast: at most maxBurst in any maxBurst / rate seconds. */
export interface BurstFilterConfig {
  readonly type: 'BurstFilter';
  /** Events at this level and below are limited; more serious ones always match. Default: WARN */
  readonly level?: LevelLike;
  /** The average number of events allowed each second. Default: 10 */
  readonly rate?: number | WithVariable;
  /** How many may come at once. 100 times the rate if absent. */
  readonly maxBurst?: number | WithVariable;
  /** The answer for an event that matches. Default: NEUTRAL */
  readonly onMatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The answer for any other event. Default: DENY */
  readonly onMismatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
}

/** Denies every event; it ends a list of filters that accept. */
export interface DenyAllFilterConfig {
  readonly type: 'DenyAllFilter';
}

/** Matches the events for which an evaluator holds. */
export interface EvaluatorFilterConfig {
  readonly type: 'EvaluatorFilter';
  /** The answer for an event that matches. Default: NEUTRAL */
  readonly onMatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The answer for any other event. Default: DENY */
  readonly onMismatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** An <Evaluator>, or one of your own. */
  readonly evaluator: AnyEvaluator;
}

/** Logback's DynamicThresholdFilter, which unlike Log4j's also judges the events that lack the key. */
export interface MdcThresholdFilterConfig {
  readonly type: 'MdcThresholdFilter';
  /** The MDC key. */
  readonly key: string | number;
  /** The level where the value is missing or not listed. Default: ERROR */
  readonly defaultThreshold?: LevelLike;
  /** The answer for an event at or above its level. Default: NEUTRAL */
  readonly onHigherOrEqual?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The answer for any other event. Default: DENY */
  readonly onLower?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The values that have a level of their own. */
  readonly pairs?: readonly MDCValueLevelPairConfig[];
}

/** Keeps a part of the events, chosen by a strategy, and denies the rest. */
export interface SamplingFilterConfig {
  readonly type: 'SamplingFilter';
  /** Its name in the metrics and the admin routes. Default: sampling */
  readonly name?: string | number;
  /** Ready-made settings, which the other attributes override. */
  readonly preset?: OneOf<'development' | 'production' | 'debug'>;
  /** False lets every event through, until sampling is enabled at run time. */
  readonly enabled?: boolean | WithVariable;
  /** How events are chosen. probabilistic if absent. */
  readonly strategy?: OneOf<'probabilistic' | 'nth' | 'adaptive' | 'content' | 'burst' | 'keyed' | 'consistent' | 'tail' | 'every-nth' | 'rate-based' | 'content-based' | 'burst-detection' | 'key-based'>;
  /** The share that is kept; 0.1 if absent. For adaptive it is the most that is, and 1 if absent. */
  readonly rate?: number | WithVariable;
  /** Events at this level and above are always kept; WARN if absent. OFF samples them all. */
  readonly keepLevel?: LevelLike;
  /** An event whose text or string arguments contain one of these is always kept. */
  readonly keywords?: string | readonly string[];
  /** For nth: one event in this many is kept. 100 if absent, or what rate implies. */
  readonly interval?: number | WithVariable;
  /** For adaptive: the events per second to keep. 100 if absent. */
  readonly target?: number | WithVariable;
  /** For burst: more events per second than this are a burst. 100 if absent. */
  readonly burstThreshold?: number | WithVariable;
  /** For burst: the time over which that is measured. 10s if absent. A bare number is seconds. */
  readonly windowSize?: number | string;
  /** For burst: how long it is taken to go on after it was last seen. 30s if absent. A bare number is seconds. */
  readonly cooldown?: number | string;
  /** For burst: the share that is kept outside one. 1 if absent. */
  readonly quietRate?: number | WithVariable;
  /** For consistent and tail: the MDC key that names a request. requestId if absent. */
  readonly key?: string | number;
  /** For tail: a request that takes this long is kept. 1s if absent. A bare number is milliseconds. */
  readonly slow?: number | string;
  /** Whether kept events get the fields sampling_strategy, sampling_rate and sampling_reason. Default: true */
  readonly annotate?: boolean | WithVariable;
  /** Whether settings that were changed at run time outlast a reload. Default: false */
  readonly keepChanges?: boolean | WithVariable;
  /** Makes the random choices the same in every run, for tests. */
  readonly seed?: number | WithVariable;
  /** An event at this level or above shows that its request failed. Default: ERROR */
  readonly triggerLevel?: LevelLike;
  /** How many events are held for one request. The oldest are dropped first. Default: 1000 */
  readonly bufferSize?: number | WithVariable;
  /** How many requests are tracked. The one that has been silent longest is dropped first. Default: 10000 */
  readonly maxRequests?: number | WithVariable;
  /** How many events are held for all requests together. Default: 50000 */
  readonly maxEvents?: number | WithVariable;
  /** A request that logs nothing for this long is forgotten. A bare number is seconds. Default: 5m */
  readonly requestTimeout?: number | string;
  /** For keyed: logger:LEVEL, logger or :LEVEL as the key, and a rate as the value. */
  readonly rates?: readonly KeyValuePairConfig[];
  /** For content: the first rule that an event meets gives its rate. */
  readonly rules?: readonly SamplingRuleConfig[];
}

/** Denies a message once it has been repeated too often, and can say how many it held back. */
export interface DuplicateMessageFilterConfig {
  readonly type: 'DuplicateMessageFilter' | 'DuplicateFilter';
  /** How many repeats pass after the first event. Default: 5 */
  readonly allowedRepetitions?: number | WithVariable;
  /** How many messages are remembered. The least recently seen is forgotten first. Default: 100 */
  readonly cacheSize?: number | WithVariable;
  /** What is compared: the text before its placeholders are filled, or the logger, level and message. Default: template */
  readonly compare?: OneOf<'template' | 'message'>;
  /** Counting starts again this long after the first event. Never, if absent. A bare number is seconds. */
  readonly window?: number | string;
  /** Events more serious than this always pass. Default: OFF */
  readonly level?: LevelLike;
  /** Whether to log how many repeats were held back. Default: false */
  readonly summary?: boolean | WithVariable;
}

/** Matches events whose MDC has any of the values in a JSON file. It has no opinion while the file is missing or lists none. */
export interface MutableThreadContextMapFilterConfig {
  readonly type: 'MutableThreadContextMapFilter' | 'MutableContextMapFilter';
  /** The file, relative to the working directory: {"configs": {"user": ["ann", "bob"]}}. */
  readonly configLocation: string;
  /** How often the file is read again, in seconds. 0 is never. A bare number is seconds. Default: 0 */
  readonly pollInterval?: number | string;
  /** The answer for an event that matches. Default: NEUTRAL */
  readonly onMatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
  /** The answer for any other event. Default: DENY */
  readonly onMismatch?: OneOf<'ACCEPT' | 'NEUTRAL' | 'DENY'>;
}

/** Masks secrets in messages, fields, the MDC and errors, for every layout and appender. */
export interface RedactionConfig {
  readonly type: 'Redaction' | 'Redact';
  /** Keys that are masked at any depth. Letter case, spaces, - and _ do not matter, and * is any part of a name. */
  readonly keys?: string | readonly string[];
  /** Paths such as user.cards.*.number, in which * is any one step or part of one, and ** any number of steps. */
  readonly paths?: string | readonly string[];
  /** What is written in place of a secret. Default: [REDACTED] */
  readonly mask?: string | number;
  /** Also mask key=value, key: value, "key":"value" and the password of a URL within any text. Default: true */
  readonly keysInText?: boolean | WithVariable;
  /** Rules that mask a value in part, or by a function. */
  readonly rules?: readonly MaskRuleConfig[];
  /** Value patterns. */
  readonly patterns?: readonly (string | ValuePatternConfig)[];
}

/** Adds the machine's name to each event. */
export interface HostEnricherConfig {
  readonly type: 'HostEnricher';
  /** The field's name. Default: hostname */
  readonly key?: string | number;
}

/** Adds the process id to each event. */
export interface ProcessEnricherConfig {
  readonly type: 'ProcessEnricher';
  /** The field's name. Default: pid */
  readonly key?: string | number;
}

/** Adds the thread's name to each event. */
export interface ThreadEnricherConfig {
  readonly type: 'ThreadEnricher';
  /** The field's name. Default: thread */
  readonly key?: string | number;
}

/** Adds the name of the environment to each event. */
export interface EnvironmentEnricherConfig {
  readonly type: 'EnvironmentEnricher';
  /** The field's name. Default: environment */
  readonly key?: string | number;
  /** The name. If absent: the active profiles, or else "development". */
  readonly value?: string | number;
}

/** Adds a field to each event. */
export interface FieldEnricherConfig {
  readonly type: 'FieldEnricher';
  /** The field's name. */
  readonly key: string | number;
  /** Its value. A lookup written as $${…} is made for each event. */
  readonly value: string;
}

/** Adds the fields that a function of the application's returns for each event. */
export interface FunctionEnricherConfig {
  readonly type: 'FunctionEnricher';
  /** The name that the function was given with registerObject. */
  readonly function: string | object;
}

/** Serves the admin page and its JSON routes on a port of their own. */
export interface AdminConfig {
  readonly type: 'Admin';
  /** The port. With 0 any free one is taken, and named on the status logger. */
  readonly port: number | WithVariable;
  /** The address to listen on. Default: 127.0.0.1 */
  readonly host?: string | number;
  /** The bearer token that requests must send: 16 characters or more. */
  readonly token?: string | number;
  /** A registered function that decides about each request. */
  readonly authorize?: string | object;
  /** Other origins whose pages may make changes. It matters only without a token. */
  readonly trustedOrigins?: string | readonly string[];
}

/** Sends console.log and its siblings through a logger. */
export interface ConsoleBridgeConfig {
  readonly type: 'ConsoleBridge';
  /** The name of the logger. Default: console */
  readonly logger?: string | number;
}

/** Formats an event as text, by a conversion pattern. */
export interface PatternLayoutConfig {
  readonly type: 'PatternLayout';
  /** The conversion pattern. %m%n if absent. */
  readonly pattern?: string;
  /** Whose grammar and conversion words `pattern` uses. Log4j's if absent. */
  readonly grammar?: OneOf<'log4j' | 'logback' | 'logback-access'>;
  /** A pattern written at the top of each file. */
  readonly header?: string;
  /** A pattern written when a file is closed. */
  readonly footer?: string;
  /** The character set. UTF-8 if absent. */
  readonly charset?: string;
  /** Follow the message with the fields that no placeholder showed, unless the pattern places them. Default: true */
  readonly alwaysWriteFields?: boolean | WithVariable;
  /** Add the error at the end unless the pattern places it. True if absent. */
  readonly alwaysWriteExceptions?: boolean | WithVariable;
  /** True never writes colours and false always does. If absent, they follow the terminal. */
  readonly disableAnsi?: boolean | WithVariable;
  /** Colours follow the terminal even under disableAnsi="false". */
  readonly noConsoleNoAnsi?: boolean | WithVariable;
  /** Chooses the pattern for each event, in place of `pattern`. */
  readonly selector?: AnyPatternSelector;
  /** Replacements, made in order. */
  readonly replacements?: readonly ReplaceConfig[];
}

/** Formats an event as JSON, by a template. The default is the Elastic Common Schema. */
export interface JsonTemplateLayoutConfig {
  readonly type: 'JsonTemplateLayout';
  /** The template, as JSON. It wins over eventTemplateUri. */
  readonly eventTemplate?: string | object;
  /** A template file, or a bundled one. classpath:EcsLayout.json if absent. */
  readonly eventTemplateUri?: string | number;
  /** Puts the whole template in an object, under this name. */
  readonly eventTemplateRootObjectKey?: string | number;
  /** The template for one frame of a stack trace, as JSON. */
  readonly stackTraceElementTemplate?: string | object;
  /** A file with the template for one frame. */
  readonly stackTraceElementTemplateUri?: string | number;
  /** Lets the source resolver take a stack trace for each event. False if absent. */
  readonly locationInfoEnabled?: boolean | WithVariable;
  /** Lets the exception resolvers show errors. True if absent. */
  readonly stackTraceEnabled?: boolean | WithVariable;
  /** What follows each event. A line break if absent. */
  readonly eventDelimiter?: string | number;
  /** Adds a NUL after the delimiter. */
  readonly nullEventDelimiterEnabled?: boolean | WithVariable;
  /** Cuts strings to this many characters. 16384 if absent. */
  readonly maxStringLength?: number | WithVariable;
  /** What follows a string that was cut. … if absent. */
  readonly truncatedStringSuffix?: string | number;
  /** The character set. UTF-8 if absent. */
  readonly charset?: string;
  /** Adds trace.id and span.id, by which Elastic links logs to traces. Default: false */
  readonly includeTraceIds?: boolean | WithVariable;
  /** More members for the root of the template. */
  readonly additional?: readonly (EventTemplateAdditionalFieldConfig | EventTemplateAdditionalFieldsConfig)[];
}

/** Formats an event for a person at a terminal: aligned, coloured, and with readable stack traces. */
export interface PrettyLayoutConfig {
  readonly type: 'PrettyLayout';
  /** The format of the time, such as yyyy-MM-dd HH:mm:ss. Default: HH:mm:ss.SSS */
  readonly datePattern?: string | number;
  /** The width of the logger's column. Longer names are abbreviated, unless this is 0. Default: 14 */
  readonly loggerWidth?: number | WithVariable;
  /** The column at which fields wrap. If absent, the terminal's width, or 120. */
  readonly width?: number | WithVariable;
  /** Show a run of stack frames as one line, if they are in libraries or were shown above. Default: true */
  readonly foldFrames?: boolean | WithVariable;
  /** The names of fields and MDC keys that are not shown. */
  readonly hide?: string | readonly string[];
}

/** Formats an event as pino does, for pino-pretty and the other tools that read pino's lines. */
export interface PinoLayoutConfig {
  readonly type: 'PinoLayout';
}

/** Formats an event as JSON, in the form of logstash-logback-encoder. */
export interface LogstashEncoderConfig {
  readonly type: 'LogstashEncoder';
  /** A date pattern, or a name such as [UNIX_TIMESTAMP_AS_NUMBER] or [ISO_INSTANT]. Default: [ISO_OFFSET_DATE_TIME] */
  readonly timestampPattern?: string | number;
  /** The time zone. The process's if absent. */
  readonly timeZone?: string | number;
  /** The format's version. Default: 1 */
  readonly version?: string | number;
  /** Writes the version as a number. Default: false */
  readonly writeVersionAsInteger?: boolean | WithVariable;
  /** A JSON object whose members every record gets. */
  readonly customFields?: string | object;
  /** Shows the properties that a Logback file gives the scope `context`. Default: true */
  readonly includeContext?: boolean | WithVariable;
  /** What follows each record. SYSTEM, UNIX, WINDOWS, NULL for none, or the text itself. */
  readonly lineSeparator?: string | number;
  /** The character set. UTF-8 if absent. */
  readonly encoding?: string;
  /** Cuts the parts of the logger's name to a letter, until it is this short. */
  readonly shortenedLoggerNameLength?: number | WithVariable;
  /** Writes the message as an array, split by SYSTEM, UNIX, WINDOWS or a regular expression. */
  readonly messageSplitRegex?: string | number;
  /** Shows where each call was made. Default: false */
  readonly includeCallerData?: boolean | WithVariable;
  /** Shows the marker. Default: true */
  readonly includeTags?: boolean | WithVariable;
  /** Shows the MDC. Default: true */
  readonly includeMdc?: boolean | WithVariable;
  /** The only keys of the MDC to show. */
  readonly includeMdcKeyName?: string | readonly string[];
  /** Keys of the MDC to leave out. */
  readonly excludeMdcKeyName?: string | readonly string[];
  /** Other names for keys of the MDC, as key=name. */
  readonly mdcKeyFieldName?: string | readonly string[];
  /** Shows the fields of kv and the other structured arguments. Default: true */
  readonly includeStructuredArguments?: boolean | WithVariable;
  /** Shows the other arguments, named by position. Default: false */
  readonly includeNonStructuredArguments?: boolean | WithVariable;
  /** What goes before such an argument's position. Default: arg */
  readonly nonStructuredArgumentsFieldPrefix?: string | number;
  /** Shows the fields that are not structured arguments. Default: true */
  readonly includeKeyValuePairs?: boolean | WithVariable;
  /** The only fields to show, structured arguments aside. */
  readonly includeKeyValueKeyName?: string | readonly string[];
  /** Fields to leave out, structured arguments aside. */
  readonly excludeKeyValueKeyName?: string | readonly string[];
  /** Other names for fields, as key=name. */
  readonly keyValueKeyFieldName?: string | readonly string[];
  /** Other names for the fields. */
  readonly fieldNames?: FieldNamesConfig | ShortenedFieldNamesConfig;
  /** How stack traces are written. */
  readonly throwableConverter?: ShortenedThrowableConverterConfig | ThrowableProxyConverterConfig | RootCauseFirstThrowableProxyConverterConfig;
  /** Turn strings of the MDC into numbers or booleans. */
  readonly entryWriters?: readonly (LongMdcEntryWriterConfig | DoubleMdcEntryWriterConfig | BooleanMdcEntryWriterConfig)[];
  /** Mask, escape or indent the JSON. */
  readonly decorators?: readonly (MaskingJsonGeneratorDecoratorConfig | PrettyPrintingJsonGeneratorDecoratorConfig | EscapeNonAsciiJsonFactoryDecoratorConfig | CharacterEscapesJsonFactoryDecoratorConfig | FeatureJsonGeneratorDecoratorConfig | CompositeJsonGeneratorDecoratorConfig)[];
  /** Text before the JSON object. */
  readonly prefix?: string | PrefixConfig;
  /** Text after the JSON object. */
  readonly suffix?: string | SuffixConfig;
  /** More members, after the standard ones. */
  readonly providers?: readonly AnyProvider[];
}

/** Formats an event as JSON, in the form of logstash-logback-encoder. It ends no line unless lineSeparator is set. */
export interface LogstashEncoderLayoutConfig {
  readonly type: 'LogstashEncoderLayout';
  /** A date pattern, or a name such as [UNIX_TIMESTAMP_AS_NUMBER] or [ISO_INSTANT]. Default: [ISO_OFFSET_DATE_TIME] */
  readonly timestampPattern?: string | number;
  /** The time zone. The process's if absent. */
  readonly timeZone?: string | number;
  /** The format's version. Default: 1 */
  readonly version?: string | number;
  /** Writes the version as a number. Default: false */
  readonly writeVersionAsInteger?: boolean | WithVariable;
  /** A JSON object whose members every record gets. */
  readonly customFields?: string | object;
  /** Shows the properties that a Logback file gives the scope `context`. Default: true */
  readonly includeContext?: boolean | WithVariable;
  /** What follows each record. SYSTEM, UNIX, WINDOWS, NULL for none, or the text itself. */
  readonly lineSeparator?: string | number;
  /** The character set. UTF-8 if absent. */
  readonly encoding?: string;
  /** Cuts the parts of the logger's name to a letter, until it is this short. */
  readonly shortenedLoggerNameLength?: number | WithVariable;
  /** Writes the message as an array, split by SYSTEM, UNIX, WINDOWS or a regular expression. */
  readonly messageSplitRegex?: string | number;
  /** Shows where each call was made. Default: false */
  readonly includeCallerData?: boolean | WithVariable;
  /** Shows the marker. Default: true */
  readonly includeTags?: boolean | WithVariable;
  /** Shows the MDC. Default: true */
  readonly includeMdc?: boolean | WithVariable;
  /** The only keys of the MDC to show. */
  readonly includeMdcKeyName?: string | readonly string[];
  /** Keys of the MDC to leave out. */
  readonly excludeMdcKeyName?: string | readonly string[];
  /** Other names for keys of the MDC, as key=name. */
  readonly mdcKeyFieldName?: string | readonly string[];
  /** Shows the fields of kv and the other structured arguments. Default: true */
  readonly includeStructuredArguments?: boolean | WithVariable;
  /** Shows the other arguments, named by position. Default: false */
  readonly includeNonStructuredArguments?: boolean | WithVariable;
  /** What goes before such an argument's position. Default: arg */
  readonly nonStructuredArgumentsFieldPrefix?: string | number;
  /** Shows the fields that are not structured arguments. Default: true */
  readonly includeKeyValuePairs?: boolean | WithVariable;
  /** The only fields to show, structured arguments aside. */
  readonly includeKeyValueKeyName?: string | readonly string[];
  /** Fields to leave out, structured arguments aside. */
  readonly excludeKeyValueKeyName?: string | readonly string[];
  /** Other names for fields, as key=name. */
  readonly keyValueKeyFieldName?: string | readonly string[];
  /** Other names for the fields. */
  readonly fieldNames?: FieldNamesConfig | ShortenedFieldNamesConfig;
  /** How stack traces are written. */
  readonly throwableConverter?: ShortenedThrowableConverterConfig | ThrowableProxyConverterConfig | RootCauseFirstThrowableProxyConverterConfig;
  /** Turn strings of the MDC into numbers or booleans. */
  readonly entryWriters?: readonly (LongMdcEntryWriterConfig | DoubleMdcEntryWriterConfig | BooleanMdcEntryWriterConfig)[];
  /** Mask, escape or indent the JSON. */
  readonly decorators?: readonly (MaskingJsonGeneratorDecoratorConfig | PrettyPrintingJsonGeneratorDecoratorConfig | EscapeNonAsciiJsonFactoryDecoratorConfig | CharacterEscapesJsonFactoryDecoratorConfig | FeatureJsonGeneratorDecoratorConfig | CompositeJsonGeneratorDecoratorConfig)[];
  /** Text before the JSON object. */
  readonly prefix?: string | PrefixConfig;
  /** Text after the JSON object. */
  readonly suffix?: string | SuffixConfig;
  /** More members, after the standard ones. */
  readonly providers?: readonly AnyProvider[];
}

/** Formats an event as a JSON object made of the providers that you list. */
export interface LoggingEventCompositeJsonEncoderConfig {
  readonly type: 'LoggingEventCompositeJsonEncoder';
  /** What follows each record. SYSTEM, UNIX, WINDOWS, NULL for none, or the text itself. */
  readonly lineSeparator?: string | number;
  /** The character set. UTF-8 if absent. */
  readonly encoding?: string;
  /** What the object is made of. */
  readonly providers: ProvidersConfig;
  /** Mask, escape or indent the JSON. */
  readonly decorators?: readonly (MaskingJsonGeneratorDecoratorConfig | PrettyPrintingJsonGeneratorDecoratorConfig | EscapeNonAsciiJsonFactoryDecoratorConfig | CharacterEscapesJsonFactoryDecoratorConfig | FeatureJsonGeneratorDecoratorConfig | CompositeJsonGeneratorDecoratorConfig)[];
  /** Text before the JSON object. */
  readonly prefix?: string | PrefixConfig;
  /** Text after the JSON object. */
  readonly suffix?: string | SuffixConfig;
}

/** Formats an event as a JSON object made of the providers that you list. It ends no line unless lineSeparator is set. */
export interface LoggingEventCompositeJsonLayoutConfig {
  readonly type: 'LoggingEventCompositeJsonLayout';
  /** What follows each record. SYSTEM, UNIX, WINDOWS, NULL for none, or the text itself. */
  readonly lineSeparator?: string | number;
  /** The character set. UTF-8 if absent. */
  readonly encoding?: string;
  /** What the object is made of. */
  readonly providers: ProvidersConfig;
  /** Mask, escape or indent the JSON. */
  readonly decorators?: readonly (MaskingJsonGeneratorDecoratorConfig | PrettyPrintingJsonGeneratorDecoratorConfig | EscapeNonAsciiJsonFactoryDecoratorConfig | CharacterEscapesJsonFactoryDecoratorConfig | FeatureJsonGeneratorDecoratorConfig | CompositeJsonGeneratorDecoratorConfig)[];
  /** Text before the JSON object. */
  readonly prefix?: string | PrefixConfig;
  /** Text after the JSON object. */
  readonly suffix?: string | SuffixConfig;
}

/** Formats an access event as a JSON object made of the providers that you list. */
export interface AccessEventCompositeJsonEncoderConfig {
  readonly type: 'AccessEventCompositeJsonEncoder';
  /** What follows each record. SYSTEM, UNIX, WINDOWS, NULL for none, or the text itself. */
  readonly lineSeparator?: string | number;
  /** The character set. UTF-8 if absent. */
  readonly encoding?: string;
  /** What the object is made of. */
  readonly providers: ProvidersConfig;
  /** Mask, escape or indent the JSON. */
  readonly decorators?: readonly (MaskingJsonGeneratorDecoratorConfig | PrettyPrintingJsonGeneratorDecoratorConfig | EscapeNonAsciiJsonFactoryDecoratorConfig | CharacterEscapesJsonFactoryDecoratorConfig | FeatureJsonGeneratorDecoratorConfig | CompositeJsonGeneratorDecoratorConfig)[];
  /** Text before the JSON object. */
  readonly prefix?: string | PrefixConfig;
  /** Text after the JSON object. */
  readonly suffix?: string | SuffixConfig;
}

/** Formats an access event as a JSON object made of the providers that you list. It ends no line unless lineSeparator is set. */
export interface AccessEventCompositeJsonLayoutConfig {
  readonly type: 'AccessEventCompositeJsonLayout';
  /** What follows each record. SYSTEM, UNIX, WINDOWS, NULL for none, or the text itself. */
  readonly lineSeparator?: string | number;
  /** The character set. UTF-8 if absent. */
  readonly encoding?: string;
  /** What the object is made of. */
  readonly providers: ProvidersConfig;
  /** Mask, escape or indent the JSON. */
  readonly decorators?: readonly (MaskingJsonGeneratorDecoratorConfig | PrettyPrintingJsonGeneratorDecoratorConfig | EscapeNonAsciiJsonFactoryDecoratorConfig | CharacterEscapesJsonFactoryDecoratorConfig | FeatureJsonGeneratorDecoratorConfig | CompositeJsonGeneratorDecoratorConfig)[];
  /** Text before the JSON object. */
  readonly prefix?: string | PrefixConfig;
  /** Text after the JSON object. */
  readonly suffix?: string | SuffixConfig;
}

/** Formats the HTTP integration's access events as JSON. */
export interface LogstashAccessEncoderConfig {
  readonly type: 'LogstashAccessEncoder';
  /** A date pattern, or a name such as [UNIX_TIMESTAMP_AS_NUMBER] or [ISO_INSTANT]. Default: [ISO_OFFSET_DATE_TIME] */
  readonly timestampPattern?: string | number;
  /** The time zone. The process's if absent. */
  readonly timeZone?: string | number;
  /** The format's version. Default: 1 */
  readonly version?: string | number;
  /** Writes the version as a number. Default: false */
  readonly writeVersionAsInteger?: boolean | WithVariable;
  /** A JSON object whose members every record gets. */
  readonly customFields?: string | object;
  /** Shows the properties that a Logback file gives the scope `context`. Default: true */
  readonly includeContext?: boolean | WithVariable;
  /** What follows each record. SYSTEM, UNIX, WINDOWS, NULL for none, or the text itself. */
  readonly lineSeparator?: string | number;
  /** The character set. UTF-8 if absent. */
  readonly encoding?: string;
  /** Other names for the fields. Headers are shown only once they have one. */
  readonly fieldNames?: LogstashAccessEncoderFieldNamesConfig;
  /** Which request headers to show. */
  readonly requestFilter?: RequestHeaderFilterConfig;
  /** Which response headers to show. */
  readonly responseFilter?: ResponseHeaderFilterConfig;
  /** Mask, escape or indent the JSON. */
  readonly decorators?: readonly (MaskingJsonGeneratorDecoratorConfig | PrettyPrintingJsonGeneratorDecoratorConfig | EscapeNonAsciiJsonFactoryDecoratorConfig | CharacterEscapesJsonFactoryDecoratorConfig | FeatureJsonGeneratorDecoratorConfig | CompositeJsonGeneratorDecoratorConfig)[];
  /** Text before the JSON object. */
  readonly prefix?: string | PrefixConfig;
  /** Text after the JSON object. */
  readonly suffix?: string | SuffixConfig;
  /** More members, after the standard ones. */
  readonly providers?: readonly AnyProvider[];
}

/** Formats the HTTP integration's access events as JSON. It ends no line unless lineSeparator is set. */
export interface LogstashAccessLayoutConfig {
  readonly type: 'LogstashAccessLayout';
  /** A date pattern, or a name such as [UNIX_TIMESTAMP_AS_NUMBER] or [ISO_INSTANT]. Default: [ISO_OFFSET_DATE_TIME] */
  readonly timestampPattern?: string | number;
  /** The time zone. The process's if absent. */
  readonly timeZone?: string | number;
  /** The format's version. Default: 1 */
  readonly version?: string | number;
  /** Writes the version as a number. Default: false */
  readonly writeVersionAsInteger?: boolean | WithVariable;
  /** A JSON object whose members every record gets. */
  readonly customFields?: string | object;
  /** Shows the properties that a Logback file gives the scope `context`. Default: true */
  readonly includeContext?: boolean | WithVariable;
  /** What follows each record. SYSTEM, UNIX, WINDOWS, NULL for none, or the text itself. */
  readonly lineSeparator?: string | number;
  /** The character set. UTF-8 if absent. */
  readonly encoding?: string;
  /** Other names for the fields. Headers are shown only once they have one. */
  readonly fieldNames?: LogstashAccessEncoderFieldNamesConfig;
  /** Which request headers to show. */
  readonly requestFilter?: RequestHeaderFilterConfig;
  /** Which response headers to show. */
  readonly responseFilter?: ResponseHeaderFilterConfig;
  /** Mask, escape or indent the JSON. */
  readonly decorators?: readonly (MaskingJsonGeneratorDecoratorConfig | PrettyPrintingJsonGeneratorDecoratorConfig | EscapeNonAsciiJsonFactoryDecoratorConfig | CharacterEscapesJsonFactoryDecoratorConfig | FeatureJsonGeneratorDecoratorConfig | CompositeJsonGeneratorDecoratorConfig)[];
  /** Text before the JSON object. */
  readonly prefix?: string | PrefixConfig;
  /** Text after the JSON object. */
  readonly suffix?: string | SuffixConfig;
  /** More members, after the standard ones. */
  readonly providers?: readonly AnyProvider[];
}

/** Formats an event as Logback's own JsonEncoder does. */
export interface JsonEncoderConfig {
  readonly type: 'JsonEncoder';
  /** Shows sequenceNumber, which is always 0, as in Logback without a generator. Default: true */
  readonly withSequenceNumber?: boolean | WithVariable;
  /** Shows the time in milliseconds. Default: true */
  readonly withTimestamp?: boolean | WithVariable;
  /** Shows the nanoseconds within the second. Default: true */
  readonly withNanoseconds?: boolean | WithVariable;
  /** Shows the level. Default: true */
  readonly withLevel?: boolean | WithVariable;
  /** Shows the thread's name. Default: true */
  readonly withThreadName?: boolean | WithVariable;
  /** Shows the logger's name. Default: true */
  readonly withLoggerName?: boolean | WithVariable;
  /** Shows the configuration's name, start time and context properties. Default: true */
  readonly withContext?: boolean | WithVariable;
  /** Shows the marker. Default: true */
  readonly withMarkers?: boolean | WithVariable;
  /** Shows the MDC. Default: true */
  readonly withMDC?: boolean | WithVariable;
  /** Shows the event's fields. Default: true */
  readonly withKVPList?: boolean | WithVariable;
  /** Shows the message as it was given, with its placeholders unfilled. Default: true */
  readonly withMessage?: boolean | WithVariable;
  /** Shows the message with its placeholders filled. Default: false */
  readonly withFormattedMessage?: boolean | WithVariable;
  /** Shows the arguments. Default: true */
  readonly withArguments?: boolean | WithVariable;
  /** Shows the error. Default: true */
  readonly withThrowable?: boolean | WithVariable;
}

/** Formats an event as logback-contrib's JsonLayout does. */
export interface LogbackJsonLayoutConfig {
  readonly type: 'LogbackJsonLayout';
  /** A date pattern. Milliseconds since 1970, as a string, if absent. */
  readonly timestampFormat?: string | number;
  /** The time zone. The process's if absent. */
  readonly timestampFormatTimezoneId?: string;
  /** Ends each record with a line break. Default: false */
  readonly appendLineSeparator?: boolean | WithVariable;
  /** Writes the member "timestamp". Default: true */
  readonly includeTimestamp?: boolean | WithVariable;
  /** Writes the member "level". Default: true */
  readonly includeLevel?: boolean | WithVariable;
  /** Writes the member "thread". Default: true */
  readonly includeThreadName?: boolean | WithVariable;
  /** Writes the member "mdc". Default: true */
  readonly includeMDC?: boolean | WithVariable;
  /** Writes the member "logger". Default: true */
  readonly includeLoggerName?: boolean | WithVariable;
  /** Writes the member "message". Default: true */
  readonly includeFormattedMessage?: boolean | WithVariable;
  /** Writes the member "raw-message". Default: false */
  readonly includeMessage?: boolean | WithVariable;
  /** Writes the member "context". Default: true */
  readonly includeContextName?: boolean | WithVariable;
  /** Writes the member "exception". Default: true */
  readonly includeException?: boolean | WithVariable;
  /** The character set. UTF-8 if absent. */
  readonly charset?: string;
  /** How the JSON is printed. */
  readonly compile?: JsonFormatterConfig;
}

/** Formats an event with the members of Elastic's own layout and encoder. */
export interface EcsLayoutConfig {
  readonly type: 'EcsLayout';
  /** The value of service.name. */
  readonly serviceName?: string | number;
  /** The value of service.version. */
  readonly serviceVersion?: string | number;
  /** The value of service.environment. */
  readonly serviceEnvironment?: string | number;
  /** The value of service.node.name. */
  readonly serviceNodeName?: string | number;
  /** The value of event.dataset. The service's name if absent. */
  readonly eventDataset?: string | number;
  /** Shows the marker and its ancestors, as tags. Default: false */
  readonly includeMarkers?: boolean | WithVariable;
  /** Shows where each call was made. Default: false */
  readonly includeOrigin?: boolean | WithVariable;
  /** Adds trace.id and span.id, by which Elastic links logs to traces. Default: false */
  readonly includeTraceIds?: boolean | WithVariable;
  /** Writes a stack trace as an array of its lines. Default: false */
  readonly stackTraceAsArray?: boolean | WithVariable;
  /** More members. */
  readonly pairs?: readonly EcsLayoutKeyValuePairConfig[];
}

/** Formats an event in one of Spring Boot's structured formats. */
export interface StructuredLogLayoutConfig {
  readonly type: 'StructuredLogLayout';
  /** The format. Default: ecs */
  readonly format?: OneOf<'ecs' | 'gelf' | 'logstash'>;
  /** Adds trace.id and span.id, by which Elastic links logs to traces. Default: false */
  readonly includeTraceIds?: boolean | WithVariable;
  /** The character set. UTF-8 if absent. */
  readonly charset?: string;
}

/** Writes an event as JSON, under Log4j's names. It is indented unless compact is set. */
export interface JsonLayoutConfig {
  readonly type: 'JsonLayout';
  /** Make each file one JSON array. Default: false */
  readonly complete?: boolean | WithVariable;
  /** A pattern that opens a complete file. Default: [ */
  readonly header?: string;
  /** A pattern that closes a complete file. Default: ] */
  readonly footer?: string;
  /** Write the MDC as a list of keys and values. Default: false */
  readonly propertiesAsList?: boolean | WithVariable;
  /** For a call with fields and no text, write the fields as the message. Default: false */
  readonly objectMessageAsJsonObject?: boolean | WithVariable;
  /** Write the MDC. Default: false */
  readonly properties?: boolean | WithVariable;
  /** Write where the call was made. Default: false */
  readonly locationInfo?: boolean | WithVariable;
  /** Write an error's stack. Default: true */
  readonly includeStacktrace?: boolean | WithVariable;
  /** Write the stack as one text, not frame by frame. Default: false */
  readonly stacktraceAsString?: boolean | WithVariable;
  /** Write the time as timeMillis, in place of the instant. Default: false */
  readonly includeTimeMillis?: boolean | WithVariable;
  /** End each event with a NUL character. Default: false */
  readonly includeNullDelimiter?: boolean | WithVariable;
  /** Write no line breaks or indentation that the format can do without. Default: false */
  readonly compact?: boolean | WithVariable;
  /** End each event with a line break even when compact. Default: false */
  readonly eventEol?: boolean | WithVariable;
  /** What ends each event, in place of the line break. */
  readonly endOfLine?: string | number;
  /** The character set. UTF-8 if absent. */
  readonly charset?: string;
  /** More values, written last. $${…} is looked up for each event. */
  readonly additionalFields?: readonly KeyValuePairConfig[];
}

/** Formats an event as JSON, by a template of ${json:…} variables. JsonTemplateLayout's forerunner. */
export interface LogstashLayoutConfig {
  readonly type: 'LogstashLayout';
  /** The template, as JSON. It wins over eventTemplateUri. */
  readonly eventTemplate?: string | object;
  /** A template file. classpath:LogstashJsonEventLayoutV1.json if absent. */
  readonly eventTemplateUri?: string | number;
  /** What the first versions of the layout called eventTemplate. */
  readonly template?: string | object;
  /** What the first versions of the layout called eventTemplateUri. */
  readonly templateUri?: string | number;
  /** The template for one frame of a stack trace, as JSON. */
  readonly stackTraceElementTemplate?: string | object;
  /** A file with the template for one frame. */
  readonly stackTraceElementTemplateUri?: string | number;
  /** Indents the JSON. Default: false */
  readonly prettyPrintEnabled?: boolean | WithVariable;
  /** Lets ${json:source:…} take a stack trace for each event. Default: false */
  readonly locationInfoEnabled?: boolean | WithVariable;
  /** Shows stack traces. Default: false */
  readonly stackTraceEnabled?: boolean | WithVariable;
  /** Leaves out nulls and whatever is empty. If absent, true with template or templateUri, and otherwise false. */
  readonly emptyPropertyExclusionEnabled?: boolean | WithVariable;
  /** The pattern of ${json:timestamp}. Default: yyyy-MM-dd'T'HH:mm:ss.SSSZZZ */
  readonly dateTimeFormatPattern?: string | number;
  /** The time zone of ${json:timestamp}. The process's if absent. */
  readonly timeZoneId?: string | number;
  /** The language of the names of months and days, such as de_DE. */
  readonly locale?: string | number;
  /** A regular expression for the keys that ${json:mdc} shows. */
  readonly mdcKeyPattern?: string | number;
  /** A regular expression for the labels that ${json:ndc} shows. */
  readonly ndcPattern?: string | number;
  /** What follows each event. Default: "\n" */
  readonly lineSeparator?: string | number;
  /** Cuts strings to this many characters, leaving no mark. 0 does not. */
  readonly maxStringLength?: number | WithVariable;
  /** Cuts a record's longest strings until it fits in this many bytes. */
  readonly maxByteCount?: number | string;
  /** More members for the root of the template. */
  readonly additional?: readonly (EventTemplateAdditionalFieldConfig | EventTemplateAdditionalFieldsConfig)[];
}

/** Formats an event as an RFC 5424 syslog record, with the MDC and fields as structured data. */
export interface RFC5424LayoutConfig {
  readonly type: 'RFC5424Layout';
  /** The part of the system that the events come from. Default: LOCAL0 */
  readonly facility?: OneOf<'KERN' | 'USER' | 'MAIL' | 'DAEMON' | 'AUTH' | 'SYSLOG' | 'LPR' | 'NEWS' | 'UUCP' | 'CRON' | 'AUTHPRIV' | 'FTP' | 'NTP' | 'AUDIT' | 'ALERT' | 'CLOCK' | 'LOCAL0' | 'LOCAL1' | 'LOCAL2' | 'LOCAL3' | 'LOCAL4' | 'LOCAL5' | 'LOCAL6' | 'LOCAL7' | 'LOG_AUDIT' | 'LOG_ALERT'>;
  /** End each record with a line feed. Default: false */
  readonly newLine?: boolean | WithVariable;
  /** What to write in place of each line break within a record, such as #012. */
  readonly newLineEscape?: string | number;
  /** The APP-NAME of each record. The configuration's name if absent. */
  readonly appName?: string | number;
  /** The MSGID of each record. */
  readonly messageId?: string | number;
  /** A pattern such as %ex for the event's error, which is left out otherwise. */
  readonly exceptionPattern?: string;
  /** Start each record with its length in bytes, as RFC 5425 frames it. Default: false */
  readonly useTlsMessageFormat?: boolean | WithVariable;
  /** The character set. UTF-8 if absent. */
  readonly charset?: string;
  /** The IANA enterprise number in the ids of structured data. Default: 32473 */
  readonly enterpriseNumber?: string | number;
  /** The name of the element that holds the event's fields. Default: fields */
  readonly id?: string | number;
  /** Goes before the name of each field, those of LoggerFields too. */
  readonly eventPrefix?: string | number;
  /** Write the MDC as structured data. Default: true */
  readonly includeMDC?: boolean | WithVariable;
  /** The name of the element that holds the MDC. Default: mdc */
  readonly mdcId?: string | number;
  /** Goes before each MDC key. */
  readonly mdcPrefix?: string | number;
  /** The only MDC keys to write. */
  readonly mdcIncludes?: string | readonly string[];
  /** MDC keys to leave out. It wins over mdcIncludes. */
  readonly mdcExcludes?: string | readonly string[];
  /** MDC keys without which an event is counted as failed. */
  readonly mdcRequired?: string | readonly string[];
  /** More structured data. */
  readonly loggerFields?: readonly LoggerFieldsConfig[];
}

/** Formats an event as a BSD syslog record (RFC 3164). */
export interface SyslogLayoutConfig {
  readonly type: 'SyslogLayout';
  /** The part of the system that the events come from. Default: LOCAL0 */
  readonly facility?: OneOf<'KERN' | 'USER' | 'MAIL' | 'DAEMON' | 'AUTH' | 'SYSLOG' | 'LPR' | 'NEWS' | 'UUCP' | 'CRON' | 'AUTHPRIV' | 'FTP' | 'NTP' | 'AUDIT' | 'ALERT' | 'CLOCK' | 'LOCAL0' | 'LOCAL1' | 'LOCAL2' | 'LOCAL3' | 'LOCAL4' | 'LOCAL5' | 'LOCAL6' | 'LOCAL7' | 'LOG_AUDIT' | 'LOG_ALERT'>;
  /** End each record with a line feed. Default: false */
  readonly newLine?: boolean | WithVariable;
  /** What to write in place of each line break within a record, such as #012. */
  readonly newLineEscape?: string | number;
  /** The character set. UTF-8 if absent. */
  readonly charset?: string;
}

/** Formats an event as Log4j 1's SyslogAppender did: the priority, and then another layout's text. */
export interface Log4j1SyslogLayoutConfig {
  readonly type: 'Log4j1SyslogLayout';
  /** The part of the system that the events come from. Default: USER */
  readonly facility?: OneOf<'KERN' | 'USER' | 'MAIL' | 'DAEMON' | 'AUTH' | 'SYSLOG' | 'LPR' | 'NEWS' | 'UUCP' | 'CRON' | 'AUTHPRIV' | 'FTP' | 'NTP' | 'AUDIT' | 'ALERT' | 'CLOCK' | 'LOCAL0' | 'LOCAL1' | 'LOCAL2' | 'LOCAL3' | 'LOCAL4' | 'LOCAL5' | 'LOCAL6' | 'LOCAL7' | 'LOG_AUDIT' | 'LOG_ALERT'>;
  /** Write the time and the host after the priority. Default: false */
  readonly header?: boolean | WithVariable;
  /** Write the facility's name before the message. Default: false */
  readonly facilityPrinting?: boolean | WithVariable;
  /** The character set. UTF-8 if absent. */
  readonly charset?: string;
  /** Writes the message, as text. The message alone if absent. */
  readonly layout?: AnyLayout;
}

/** Writes an event as a CSV record of Log4j's fourteen columns. */
export interface CsvLogEventLayoutConfig {
  readonly type: 'CsvLogEventLayout';
  /** The format that the other attributes amend. Default: Default */
  readonly format?: OneOf<'Default' | 'Excel' | 'RFC4180' | 'TDF' | 'MySQL' | 'PostgreSQLText' | 'PostgreSQLCsv' | 'Oracle' | 'MongoDBCsv' | 'MongoDBTsv' | 'InformixUnload' | 'InformixUnloadCsv'>;
  /** The character between cells. */
  readonly delimiter?: string | number;
  /** The character around a quoted cell. */
  readonly quote?: string | number;
  /** The character before a special one. If absent, a quote is doubled. */
  readonly escape?: string | number;
  /** Which cells are quoted. NONE needs an escape character. */
  readonly quoteMode?: OneOf<'MINIMAL' | 'ALL' | 'ALL_NON_NULL' | 'NON_NUMERIC' | 'NONE'>;
  /** What null and undefined are written as. */
  readonly nullString?: string | number;
  /** What ends a record. */
  readonly recordSeparator?: string | number;
  /** Put an apostrophe before text that a spreadsheet would run as a formula. Default: true */
  readonly escapeFormulas?: boolean | WithVariable;
  /** A pattern written at the top of each file. */
  readonly header?: string;
  /** A pattern written when a file is closed. */
  readonly footer?: string;
  /** The character set. UTF-8 if absent. */
  readonly charset?: string;
}

/** Writes a call's arguments as a CSV record, and leaves out its text. */
export interface CsvParameterLayoutConfig {
  readonly type: 'CsvParameterLayout';
  /** The format that the other attributes amend. Default: Default */
  readonly format?: OneOf<'Default' | 'Excel' | 'RFC4180' | 'TDF' | 'MySQL' | 'PostgreSQLText' | 'PostgreSQLCsv' | 'Oracle' | 'MongoDBCsv' | 'MongoDBTsv' | 'InformixUnload' | 'InformixUnloadCsv'>;
  /** The character between cells. */
  readonly delimiter?: string | number;
  /** The character around a quoted cell. */
  readonly quote?: string | number;
  /** The character before a special one. If absent, a quote is doubled. */
  readonly escape?: string | number;
  /** Which cells are quoted. NONE needs an escape character. */
  readonly quoteMode?: OneOf<'MINIMAL' | 'ALL' | 'ALL_NON_NULL' | 'NON_NUMERIC' | 'NONE'>;
  /** What null and undefined are written as. */
  readonly nullString?: string | number;
  /** What ends a record. */
  readonly recordSeparator?: string | number;
  /** Put an apostrophe before text that a spreadsheet would run as a formula. Default: true */
  readonly escapeFormulas?: boolean | WithVariable;
  /** A pattern written at the top of each file. */
  readonly header?: string;
  /** A pattern written when a file is closed. */
  readonly footer?: string;
  /** The character set. UTF-8 if absent. */
  readonly charset?: string;
}

/** Writes a web page, with a table row for each event. */
export interface HtmlLayoutConfig {
  readonly type: 'HtmlLayout';
  /** The page's title. Default: Log Messages */
  readonly title?: string | number;
  /** Add a column for the file and line of the call. Default: false */
  readonly locationInfo?: boolean | WithVariable;
  /** A date pattern for the Time column. JVM_ELAPSE_TIME is the milliseconds since the process started. Default: JVM_ELAPSE_TIME */
  readonly datePattern?: string | number;
  /** The zone of the times. The process's own if absent. */
  readonly timezone?: string;
  /** A pattern in Logback's grammar. Each conversion makes a column, in place of the usual ones. */
  readonly pattern?: string;
  /** The font-family. Default: arial,sans-serif */
  readonly fontName?: string | number;
  /** The font-size. Default: small */
  readonly fontSize?: OneOf<'smaller' | 'xx-small' | 'x-small' | 'small' | 'medium' | 'large' | 'x-large' | 'xx-large' | 'larger'>;
  /** The media type, for destinations that name one. Default: text/html */
  readonly contentType?: string | number;
  /** The character set. UTF-8 if absent. */
  readonly charset?: string;
  /** Accepted for the sake of Logback's files. */
  readonly cssBuilder?: CssBuilderConfig;
  /** Accepted for the sake of Logback's files. */
  readonly throwableRenderer?: ThrowableRendererConfig;
}

/** Writes an event as Log4j's <Event> element. */
export interface XmlLayoutConfig {
  readonly type: 'XmlLayout';
  /** Make each file one document, with a declaration and a root element. Default: false */
  readonly complete?: boolean | WithVariable;
  /** Write the MDC. Default: false */
  readonly properties?: boolean | WithVariable;
  /** Write where the call was made. Default: false */
  readonly locationInfo?: boolean | WithVariable;
  /** Write an error's stack. Default: true */
  readonly includeStacktrace?: boolean | WithVariable;
  /** Write the stack as one text, not frame by frame. Default: false */
  readonly stacktraceAsString?: boolean | WithVariable;
  /** Write the time as timeMillis, in place of the instant. Default: false */
  readonly includeTimeMillis?: boolean | WithVariable;
  /** End each event with a NUL character. Default: false */
  readonly includeNullDelimiter?: boolean | WithVariable;
  /** Write no line breaks or indentation that the format can do without. Default: false */
  readonly compact?: boolean | WithVariable;
  /** End each event with a line break even when compact. Default: false */
  readonly eventEol?: boolean | WithVariable;
  /** What ends each event, in place of the line break. */
  readonly endOfLine?: string | number;
  /** The character set. UTF-8 if absent. */
  readonly charset?: string;
  /** More values, written last. $${…} is looked up for each event. */
  readonly additionalFields?: readonly KeyValuePairConfig[];
}

/** Writes an event as Log4j 1's <log4j:event> element, which viewers such as Chainsaw read. */
export interface Log4j1XmlLayoutConfig {
  readonly type: 'Log4j1XmlLayout';
  /** Write the MDC. Default: false */
  readonly properties?: boolean | WithVariable;
  /** Write where the call was made. Default: false */
  readonly locationInfo?: boolean | WithVariable;
}

/** Writes Log4j 1's <log4j:event> element as Logback does: indented, and without the NDC. */
export interface LogbackXmlLayoutConfig {
  readonly type: 'LogbackXmlLayout';
  /** Write the MDC. Default: false */
  readonly properties?: boolean | WithVariable;
  /** Write where the call was made. Default: false */
  readonly locationInfo?: boolean | WithVariable;
}

/** Writes an event as a YAML document, under Log4j's names. */
export interface YamlLayoutConfig {
  readonly type: 'YamlLayout';
  /** Write the header and the footer. Default: false */
  readonly complete?: boolean | WithVariable;
  /** A pattern written at the top of each complete file. */
  readonly header?: string;
  /** A pattern written when a complete file is closed. */
  readonly footer?: string;
  /** Write the MDC. Default: false */
  readonly properties?: boolean | WithVariable;
  /** Write where the call was made. Default: false */
  readonly locationInfo?: boolean | WithVariable;
  /** Write an error's stack. Default: true */
  readonly includeStacktrace?: boolean | WithVariable;
  /** Write the stack as one text, not frame by frame. Default: false */
  readonly stacktraceAsString?: boolean | WithVariable;
  /** Write the time as timeMillis, in place of the instant. Default: false */
  readonly includeTimeMillis?: boolean | WithVariable;
  /** End each event with a NUL character. Default: false */
  readonly includeNullDelimiter?: boolean | WithVariable;
  /** Write no line breaks or indentation that the format can do without. Default: false */
  readonly compact?: boolean | WithVariable;
  /** End each event with a line break even when compact. Default: false */
  readonly eventEol?: boolean | WithVariable;
  /** What ends each event, in place of the line break. */
  readonly endOfLine?: string | number;
  /** The character set. UTF-8 if absent. */
  readonly charset?: string;
  /** More values, written last. $${…} is looked up for each event. */
  readonly additionalFields?: readonly KeyValuePairConfig[];
}

/** Writes the message and its fields alone, with no line break, for destinations that frame records. */
export interface MessageLayoutConfig {
  readonly type?: 'MessageLayout';
}

/** Formats an event in the Graylog Extended Log Format 1.1. */
export interface GelfLayoutConfig {
  readonly type: 'GelfLayout';
  /** The value of `host`. The machine's name if absent. */
  readonly host?: string | number;
  /** How large records are compressed. GZIP if absent, or OFF with a delimiter. */
  readonly compressionType?: OneOf<'GZIP' | 'ZLIB' | 'OFF'>;
  /** Only records of more bytes than this are compressed. Default: 1KB */
  readonly compressionThreshold?: number | string;
  /** Gives an error's stack trace, and not just its class and message. Default: true */
  readonly includeStacktrace?: boolean | WithVariable;
  /** Ends each record with a NUL, as Graylog's TCP input needs. Default: false */
  readonly includeNullDelimiter?: boolean | WithVariable;
  /** Ends each record with a line break. Default: false */
  readonly includeNewLineDelimiter?: boolean | WithVariable;
  /** Shows the MDC. Default: true */
  readonly includeThreadContext?: boolean | WithVariable;
  /** The only keys of the MDC to show. */
  readonly threadContextIncludes?: string | readonly string[];
  /** Keys of the MDC to leave out. */
  readonly threadContextExcludes?: string | readonly string[];
  /** Goes before each key of the MDC. */
  readonly threadContextPrefix?: string | number;
  /** Shows the fields of the call and of the child logger. Default: true */
  readonly includeMapMessage?: boolean | WithVariable;
  /** The only fields to show. */
  readonly mapMessageIncludes?: string | readonly string[];
  /** Fields to leave out. */
  readonly mapMessageExcludes?: string | readonly string[];
  /** Goes before each field's name. */
  readonly mapPrefix?: string | number;
  /** A pattern for `full_message`, which otherwise holds the error. */
  readonly messagePattern?: string;
  /** Leaves out additional fields whose value is empty. Default: false */
  readonly omitEmptyFields?: boolean | WithVariable;
  /** Additional fields. */
  readonly pairs?: readonly KeyValuePairConfig[];
  /** Chooses the pattern for `full_message`. */
  readonly selector?: AnyPatternSelector;
}

/** Formats an event as GELF 1.1, with the field names of the Java library logback-gelf. */
export interface GelfEncoderConfig {
  readonly type: 'GelfEncoder';
  /** The value of `host`. The machine's name if absent. */
  readonly originHost?: string | number;
  /** Adds the message with its placeholders unfilled. Default: false */
  readonly includeRawMessage?: boolean | WithVariable;
  /** Adds the event's fields. Default: true */
  readonly includeKeyValues?: boolean | WithVariable;
  /** Adds the marker's name. Default: true */
  readonly includeMarker?: boolean | WithVariable;
  /** Adds the MDC. Default: true */
  readonly includeMdcData?: boolean | WithVariable;
  /** Adds where the call was made. Default: false */
  readonly includeCallerData?: boolean | WithVariable;
  /** Adds the class and message of the innermost error. Default: false */
  readonly includeRootCauseData?: boolean | WithVariable;
  /** Adds the level's name. Default: false */
  readonly includeLevelName?: boolean | WithVariable;
  /** The field for the level's name. Default: level_name */
  readonly levelNameKey?: string | number;
  /** The field for the logger's name. Default: logger_name */
  readonly loggerNameKey?: string | number;
  /** The field for the thread's name. Default: thread_name */
  readonly threadNameKey?: string | number;
  /** Ends each record with a line break. Default: false */
  readonly appendNewline?: boolean | WithVariable;
  /** Keeps a text that reads as a number a string. Default: false */
  readonly numbersAsString?: boolean | WithVariable;
  /** %m%nopex if absent. */
  readonly short?: ShortPatternLayoutConfig;
  /** %m%n and the error if absent. */
  readonly full?: FullPatternLayoutConfig;
  /** Fields of every message. */
  readonly staticFields?: readonly (string | StaticFieldConfig)[];
}

/** Sends events to an appender. */
export interface AppenderRefConfig {
  readonly type?: 'AppenderRef';
  /** The appender's name. */
  readonly ref: string;
  /** The lowest level that is sent. */
  readonly level?: LevelLike;
  /** Filters, asked in turn until one accepts or denies. */
  readonly filters?: readonly AnyFilter[];
}

/** Rolls whenever any of its policies does. */
export interface PoliciesConfig {
  readonly type: 'Policies' | 'CompositeTriggeringPolicy';
  /** The policies. */
  readonly policies?: readonly AnyTriggeringPolicy[];
}

/** Rolls before the first event that finds the file larger than a size. */
export interface SizeBasedTriggeringPolicyConfig {
  readonly type: 'SizeBasedTriggeringPolicy';
  /** The size beyond which the file rolls. Default: 10MB */
  readonly size?: number | string;
  /** Also roll a file of exactly that size, as Logback does. Default: false */
  readonly inclusive?: boolean | WithVariable;
}

/** Rolls before the first event of a new period of the file pattern's date. */
export interface TimeBasedTriggeringPolicyConfig {
  readonly type: 'TimeBasedTriggeringPolicy';
  /** How many of the finest unit in the file pattern's date make a period. Default: 1 */
  readonly interval?: number | WithVariable;
  /** End periods on multiples of the interval, such as 0, 6, 12 and 18 o’clock. Default: false */
  readonly modulate?: boolean | WithVariable;
  /** The most by which a rollover is put off at random, in seconds. A bare number is seconds. Default: 0 */
  readonly maxRandomDelay?: number | string;
}

/** Rolls on a schedule, whether or not there are events. */
export interface CronTriggeringPolicyConfig {
  readonly type: 'CronTriggeringPolicy';
  /** A Quartz cron expression, which starts with the seconds. Default: 0 0 0 * * ? */
  readonly schedule?: string | number;
  /** Roll at the start if a scheduled time has passed since the file was last written. Default: false */
  readonly evaluateOnStartup?: boolean | WithVariable;
}

/** Rolls the file that an earlier run left. */
export interface OnStartupTriggeringPolicyConfig {
  readonly type: 'OnStartupTriggeringPolicy';
  /** The least size that is worth rolling. Default: 1 */
  readonly minSize?: number | string;
}

/** Never rolls. */
export interface NoOpTriggeringPolicyConfig {
  readonly type: 'NoOpTriggeringPolicy';
}

/** Spring Boot's choice of a policy by name. */
export interface SpringBootTriggeringPolicyConfig {
  readonly type: 'SpringBootTriggeringPolicy';
  /** What makes the file roll. Default: size */
  readonly strategy?: OneOf<'size' | 'time' | 'size-and-time' | 'cron'>;
  /** The size beyond which the file rolls. Default: 10MB */
  readonly maxFileSize?: number | string;
  /** How many of the finest unit in the file pattern's date make a period. Default: 1 */
  readonly timeInterval?: number | WithVariable;
  /** End periods on multiples of the interval, such as 0, 6, 12 and 18 o’clock. Default: false */
  readonly timeModulate?: boolean | WithVariable;
  /** A Quartz cron expression, which starts with the seconds. Default: 0 0 0 * * ? */
  readonly cronExpression?: string | number;
}

/** Renames the file to a name of the pattern, and keeps a window of archives for each period. */
export interface DefaultRolloverStrategyConfig {
  readonly type: 'DefaultRolloverStrategy';
  /** The first value of %i. Default: 1 */
  readonly min?: number | WithVariable;
  /** From 0, none, to 9, the most. -1 is zlib's default. Default: -1 */
  readonly compressionLevel?: number | WithVariable;
  /** Skip the remaining actions when one fails. Default: true */
  readonly stopCustomActionsOnError?: boolean | WithVariable;
  /** The last value of %i. Beyond it the oldest archive is deleted. 7 if absent. */
  readonly max?: number | WithVariable;
  /** Which index the newest archive has. With nomax they count up and none is deleted. Default: max */
  readonly fileIndex?: OneOf<'max' | 'min' | 'nomax'>;
  /** What is done after each rollover, once the archive is compressed. */
  readonly actions?: readonly (DeleteConfig | PosixViewAttributeConfig)[];
}

/** Writes straight into files with the names of the pattern. It is implied when there is no fileName. */
export interface DirectWriteRolloverStrategyConfig {
  readonly type: 'DirectWriteRolloverStrategy';
  /** The first value of %i. Default: 1 */
  readonly min?: number | WithVariable;
  /** From 0, none, to 9, the most. -1 is zlib's default. Default: -1 */
  readonly compressionLevel?: number | WithVariable;
  /** Skip the remaining actions when one fails. Default: true */
  readonly stopCustomActionsOnError?: boolean | WithVariable;
  /** The most files of one period, the open one included. No limit if absent or negative. */
  readonly maxFiles?: number | WithVariable;
  /** What is done after each rollover, once the archive is compressed. */
  readonly actions?: readonly (DeleteConfig | PosixViewAttributeConfig)[];
}

/** The appenders that stand in for the primary. */
export interface FailoversConfig {
  readonly type?: 'Failovers';
  /** They are tried in this order. */
  readonly appenderRefs: readonly (string | AppenderRefConfig)[];
}

/** The routes, and the pattern that chooses among them. */
export interface RoutesConfig {
  readonly type?: 'Routes';
  /** Lookups that give an event's key, as in $${ctx:tenant}. */
  readonly pattern?: string;
  /** The routes. */
  readonly routes: readonly RouteConfig[];
}

/** Adds or replaces fields, in events that have any. */
export interface MapRewritePolicyConfig {
  readonly type: 'MapRewritePolicy';
  /** Add sets every key; Update only those that the event has. Default: Add */
  readonly mode?: OneOf<'Add' | 'Update'>;
  /** The fields and their new values. */
  readonly pairs: readonly KeyValuePairConfig[];
}

/** Adds or replaces values in the event's copy of the MDC. */
export interface PropertiesRewritePolicyConfig {
  readonly type: 'PropertiesRewritePolicy';
  /** The keys and their new values. */
  readonly properties: readonly PropertyConfig[];
}

/** Changes the levels of some loggers' events. */
export interface LoggerNameLevelRewritePolicyConfig {
  readonly type: 'LoggerNameLevelRewritePolicy';
  /** How the names of those loggers begin. All loggers if absent. */
  readonly logger?: string | number;
  /** A level as the key, and its replacement as the value. */
  readonly pairs: readonly KeyValuePairConfig[];
}

/** Closes the routes that have had no event for a while. Their next event opens them again. */
export interface IdlePurgePolicyConfig {
  readonly type?: 'IdlePurgePolicy';
  /** How long a route may be idle: 15, or 15m. */
  readonly timeToLive: string | number;
  /** How often to look for idle routes. timeToLive if absent. */
  readonly checkInterval?: string | number;
  /** The unit of a number that has none. Default: MINUTES */
  readonly timeUnit?: OneOf<'NANOSECONDS' | 'MICROSECONDS' | 'MILLISECONDS' | 'SECONDS' | 'MINUTES' | 'HOURS' | 'DAYS'>;
}

/** Turns on TLS. The server's certificate and name are checked unless you say otherwise. */
export interface SslConfig {
  readonly type?: 'Ssl' | 'SslConfiguration' | 'Tls';
  /** The highest version to use. */
  readonly protocol?: OneOf<'TLS' | 'SSL' | 'TLSv1.2' | 'TLSv1.3'>;
  /** False accepts any server, and so any eavesdropper. Default: true */
  readonly verifyCertificate?: boolean | WithVariable;
  /** Checks that the certificate is for the server's name. Default: true */
  readonly verifyHostName?: boolean | WithVariable;
  /** The name to ask for and to check, if it is not that of the address. */
  readonly serverName?: string | number;
  /** The cipher suites to offer, in OpenSSL's notation. */
  readonly ciphers?: string | number;
  /** The certificate that this client shows. */
  readonly keys?: KeyStoreConfig;
  /** Who may vouch for the server. Node's own list if absent. */
  readonly trust?: TrustStoreConfig;
  /** Logback's lists of protocols and cipher suites. */
  readonly parameters?: ParametersConfig;
}

/** Holds the strategy for choosing among destinations. */
export interface ConnectionStrategyConfig {
  readonly type?: 'connectionStrategy';
  /** The strategy. */
  readonly strategy: PreferPrimaryConfig | RoundRobinConfig | RandomConfig;
}

/** Uses the first destination that works. */
export interface PreferPrimaryConfig {
  readonly type?: 'preferPrimary';
  /** How long a connection to a secondary is used before the primary is tried again. A bare number is milliseconds. */
  readonly secondaryConnectionTTL?: number | string;
  /** After a connection that broke sooner than this, the next destination is tried first. A bare number is milliseconds. Default: 10s */
  readonly minConnectionTimeBeforePrimary?: number | string;
}

/** Makes each connection to the next destination. */
export interface RoundRobinConfig {
  readonly type: 'roundRobin';
  /** How long a connection is used before the next is made. A bare number is milliseconds. */
  readonly connectionTTL?: number | string;
}

/** Makes each connection to any of the destinations. */
export interface RandomConfig {
  readonly type: 'random';
  /** How long a connection is used before the next is made. A bare number is milliseconds. */
  readonly connectionTTL?: number | string;
}

/** Options of a TCP connection. */
export interface SocketOptionsConfig {
  readonly type?: 'SocketOptions';
  /** Has the system probe a connection that is idle for a minute. Default: true */
  readonly keepAlive?: boolean | WithVariable;
  /** Sends each batch at once. Default: true */
  readonly tcpNoDelay?: boolean | WithVariable;
  /** It has no meaning on Node. */
  readonly preferences?: SocketPerformancePreferencesConfig;
}

/** Other names for the fields. */
export interface FieldNamesConfig {
  readonly type?: 'fieldNames';
  /** The member's name; [ignore] leaves it out. Default: @timestamp */
  readonly timestamp?: string | number;
  /** The member's name; [ignore] leaves it out. Default: @version */
  readonly version?: string | number;
  /** The member's name; [ignore] leaves it out. Default: message */
  readonly message?: string | number;
  /** The member's name; [ignore] leaves it out. Default: logger_name */
  readonly logger?: string | number;
  /** The member's name; [ignore] leaves it out. Default: thread_name */
  readonly thread?: string | number;
  /** The member's name; [ignore] leaves it out. Default: level */
  readonly level?: string | number;
  /** The member's name; [ignore] leaves it out. Default: level_value */
  readonly levelValue?: string | number;
  /** The member's name; [ignore] leaves it out. Default: stack_trace */
  readonly stackTrace?: string | number;
  /** The member's name; [ignore] leaves it out. Default: tags */
  readonly tags?: string | number;
  /** The member's name; [ignore] leaves it out. Default: caller_class_name */
  readonly callerClass?: string | number;
  /** The member's name; [ignore] leaves it out. Default: caller_method_name */
  readonly callerMethod?: string | number;
  /** The member's name; [ignore] leaves it out. Default: caller_file_name */
  readonly callerFile?: string | number;
  /** The member's name; [ignore] leaves it out. Default: caller_line_number */
  readonly callerLine?: string | number;
  /** The name of an object to put these in. */
  readonly caller?: string | number;
  /** The name of an object to put these in. */
  readonly mdc?: string | number;
  /** The name of an object to put these in. */
  readonly context?: string | number;
  /** The name of an object to put these in. */
  readonly arguments?: string | number;
  /** The name of an object to put these in. */
  readonly keyValuePair?: string | number;
}

/** Shorter names for the fields. */
export interface ShortenedFieldNamesConfig {
  readonly type: 'ShortenedFieldNames';
  /** The member's name; [ignore] leaves it out. Default: @timestamp */
  readonly timestamp?: string | number;
  /** The member's name; [ignore] leaves it out. Default: @version */
  readonly version?: string | number;
  /** The member's name; [ignore] leaves it out. Default: message */
  readonly message?: string | number;
  /** The member's name; [ignore] leaves it out. Default: logger */
  readonly logger?: string | number;
  /** The member's name; [ignore] leaves it out. Default: thread */
  readonly thread?: string | number;
  /** The member's name; [ignore] leaves it out. Default: level */
  readonly level?: string | number;
  /** The member's name; [ignore] leaves it out. Default: levelVal */
  readonly levelValue?: string | number;
  /** The member's name; [ignore] leaves it out. Default: stacktrace */
  readonly stackTrace?: string | number;
  /** The member's name; [ignore] leaves it out. Default: tags */
  readonly tags?: string | number;
  /** The member's name; [ignore] leaves it out. Default: class */
  readonly callerClass?: string | number;
  /** The member's name; [ignore] leaves it out. Default: method */
  readonly callerMethod?: string | number;
  /** The member's name; [ignore] leaves it out. Default: file */
  readonly callerFile?: string | number;
  /** The member's name; [ignore] leaves it out. Default: line */
  readonly callerLine?: string | number;
  /** The member's name; [ignore] leaves it out. Default: caller */
  readonly caller?: string | number;
  /** The name of an object to put these in. */
  readonly mdc?: string | number;
  /** The name of an object to put these in. */
  readonly context?: string | number;
  /** The name of an object to put these in. */
  readonly arguments?: string | number;
  /** The name of an object to put these in. */
  readonly keyValuePair?: string | number;
}

/** Shortens stack traces. */
export interface ShortenedThrowableConverterConfig {
  readonly type?: 'ShortenedThrowableConverter' | 'throwableConverter';
  /** The most frames to show for each error and cause. */
  readonly maxDepthPerThrowable?: number | WithVariable;
  /** The most characters in the whole trace. */
  readonly maxLength?: number | WithVariable;
  /** Cuts the folders in a frame's path to a letter, until the path is this short. */
  readonly shortenedClassNameLength?: number | WithVariable;
  /** Starts with the innermost cause. Default: false */
  readonly rootCauseFirst?: boolean | WithVariable;
  /** Puts each error's stack hash before it. Default: false */
  readonly inlineHash?: boolean | WithVariable;
  /** What goes between frames. SYSTEM, UNIX, WINDOWS, NULL for none, or the text itself. */
  readonly lineSeparator?: string | number;
  /** Regular expressions for frames after which to stop, with commas between. */
  readonly truncateAfters?: string | readonly string[];
  /** Regular expressions for frames to leave out, with commas between. */
  readonly exclusions?: string | readonly string[];
  /** Frames to leave out. */
  readonly exclude?: readonly (string | ExcludeConfig)[];
  /** Frames after which to stop. */
  readonly truncateAfter?: readonly (string | TruncateAfterConfig)[];
  /** An event that any of these matches has no trace. */
  readonly evaluators?: readonly AnyEvaluator[];
}

/** Writes stack traces whole, as is the default. */
export interface ThrowableProxyConverterConfig {
  readonly type: 'ThrowableProxyConverter';
}

/** Writes stack traces whole, starting with the innermost cause. */
export interface RootCauseFirstThrowableProxyConverterConfig {
  readonly type: 'RootCauseFirstThrowableProxyConverter';
}

/** Writes each string of the MDC that reads as a Long as one. */
export interface LongMdcEntryWriterConfig {
  readonly type?: 'LongMdcEntryWriter';
}

/** Writes each string of the MDC that reads as a Double as one. */
export interface DoubleMdcEntryWriterConfig {
  readonly type: 'DoubleMdcEntryWriter';
}

/** Writes each string of the MDC that reads as a Boolean as one. */
export interface BooleanMdcEntryWriterConfig {
  readonly type: 'BooleanMdcEntryWriter';
}

/** Masks members by their path, and text by a regular expression. */
export interface MaskingJsonGeneratorDecoratorConfig {
  readonly type?: 'MaskingJsonGeneratorDecorator';
  /** Paths of members to mask, with commas between. */
  readonly paths?: string | readonly string[];
  /** Regular expressions for text to mask, with commas between. */
  readonly values?: string | readonly string[];
  /** What takes their place. Default: **** */
  readonly defaultMask?: string;
  /** Members to mask. */
  readonly path?: readonly (string | PathConfig)[];
  /** Text to mask within any string. */
  readonly value?: readonly (string | ValueConfig)[];
  /** Paths or values with a mask of their own. */
  readonly groups?: readonly PathMaskConfig[];
}

/** Indents the JSON. */
export interface PrettyPrintingJsonGeneratorDecoratorConfig {
  readonly type: 'PrettyPrintingJsonGeneratorDecorator';
  /** Gives each item of an array a line. Default: false */
  readonly indentArraysWithNewLine?: boolean | WithVariable;
}

/** Writes each character outside ASCII as an escape. */
export interface EscapeNonAsciiJsonFactoryDecoratorConfig {
  readonly type: 'EscapeNonAsciiJsonFactoryDecorator';
}

/** Writes chosen characters differently. */
export interface CharacterEscapesJsonFactoryDecoratorConfig {
  readonly type: 'CharacterEscapesJsonFactoryDecorator';
  /** The characters. */
  readonly escapes?: readonly EscapeConfig[];
}

/** Switches on some of Jackson's features. */
export interface FeatureJsonGeneratorDecoratorConfig {
  readonly type: 'FeatureJsonGeneratorDecorator';
  /** Features to switch on: ESCAPE_NON_ASCII, WRITE_NUMBERS_AS_STRINGS. */
  readonly enable?: string | readonly string[];
}

/** Several decorators. */
export interface CompositeJsonGeneratorDecoratorConfig {
  readonly type: 'CompositeJsonGeneratorDecorator';
  /** The decorators. */
  readonly decorators?: readonly (MaskingJsonGeneratorDecoratorConfig | PrettyPrintingJsonGeneratorDecoratorConfig | EscapeNonAsciiJsonFactoryDecoratorConfig | CharacterEscapesJsonFactoryDecoratorConfig | FeatureJsonGeneratorDecoratorConfig | CompositeJsonGeneratorDecoratorConfig)[];
}

/** Text before the JSON object. */
export interface PrefixConfig {
  readonly type?: 'prefix';
  /** A pattern in Logback's grammar. */
  readonly pattern?: string;
  /** A layout, in place of the pattern. */
  readonly layout?: AnyLayout;
}

/** Text after the JSON object. */
export interface SuffixConfig {
  readonly type?: 'suffix';
  /** A pattern in Logback's grammar. */
  readonly pattern?: string;
  /** A layout, in place of the pattern. */
  readonly layout?: AnyLayout;
}

/** The event's time. */
export interface TimestampConfig {
  readonly type: 'timestamp';
  /** The member's name. Default: @timestamp */
  readonly fieldName?: string | number;
  /** A date pattern, or a name such as [UNIX_TIMESTAMP_AS_NUMBER] or [ISO_INSTANT]. Default: [ISO_OFFSET_DATE_TIME] */
  readonly pattern?: string | number;
  /** The time zone. The process's if absent. */
  readonly timeZone?: string | number;
}

/** The version of Logstash's format. */
export interface VersionConfig {
  readonly type: 'version';
  /** The member's name. Default: @version */
  readonly fieldName?: string | number;
  /** The format's version. Default: 1 */
  readonly version?: string | number;
  /** Writes the version as a number. Default: false */
  readonly writeAsInteger?: boolean | WithVariable;
}

/** The message. In an encoder for access events, the line of the common log format. */
export interface MessageConfig {
  readonly type: 'message';
  /** The member's name. Default: message */
  readonly fieldName?: string | number;
  /** Writes the message as an array, split by SYSTEM, UNIX, WINDOWS or a regular expression. */
  readonly messageSplitRegex?: string | number;
}

/** The message as it was given, with its placeholders unfilled. */
export interface RawMessageConfig {
  readonly type: 'rawMessage';
  /** The member's name. Default: raw_message */
  readonly fieldName?: string | number;
}

/** The logger's name. */
export interface LoggerNameConfig {
  readonly type: 'loggerName';
  /** The member's name. Default: logger_name */
  readonly fieldName?: string | number;
  /** Cuts the parts of the logger's name to a letter, until it is this short. */
  readonly shortenedLoggerNameLength?: number | WithVariable;
}

/** The thread's name. */
export interface ThreadNameConfig {
  readonly type: 'threadName';
  /** The member's name. Default: thread_name */
  readonly fieldName?: string | number;
}

/** The level's name. */
export interface LogLevelConfig {
  readonly type: 'logLevel';
  /** The member's name. Default: level */
  readonly fieldName?: string | number;
}

/** Logback's number for the level. */
export interface LogLevelValueConfig {
  readonly type: 'logLevelValue';
  /** The member's name. Default: level_value */
  readonly fieldName?: string | number;
}

/** The names of the marker and its ancestors. */
export interface TagsConfig {
  readonly type: 'tags';
  /** The member's name. Default: tags */
  readonly fieldName?: string | number;
}

/** The configuration's name. */
export interface ContextNameConfig {
  readonly type: 'contextName';
  /** The member's name. Default: context */
  readonly fieldName?: string | number;
}

/** A number that starts at 1 and grows with each record. */
export interface SequenceConfig {
  readonly type: 'sequence';
  /** The member's name. Default: sequence */
  readonly fieldName?: string | number;
}

/** The class of the error. */
export interface ThrowableClassNameConfig {
  readonly type: 'throwableClassName';
  /** The member's name. Default: throwable_class */
  readonly fieldName?: string | number;
}

/** The message of the error. */
export interface ThrowableMessageConfig {
  readonly type: 'throwableMessage';
  /** The member's name. Default: throwable_message */
  readonly fieldName?: string | number;
}

/** The class of the error's last cause. */
export interface ThrowableRootCauseClassNameConfig {
  readonly type: 'throwableRootCauseClassName';
  /** The member's name. Default: throwable_root_cause_class */
  readonly fieldName?: string | number;
}

/** The message of the error's last cause. */
export interface ThrowableRootCauseMessageConfig {
  readonly type: 'throwableRootCauseMessage';
  /** The member's name. Default: throwable_root_cause_message */
  readonly fieldName?: string | number;
}

/** The error's stack trace. */
export interface StackTraceConfig {
  readonly type: 'stackTrace';
  /** The member's name. Default: stack_trace */
  readonly fieldName?: string | number;
  /** Writes an array of its lines. Default: false */
  readonly writeAsArray?: boolean | WithVariable;
  /** How stack traces are written. */
  readonly throwableConverter?: ShortenedThrowableConverterConfig | ThrowableProxyConverterConfig | RootCauseFirstThrowableProxyConverterConfig;
}

/** A hash that is the same for each occurrence of an error. */
export interface StackHashConfig {
  readonly type: 'stackHash';
  /** The member's name. Default: stack_hash */
  readonly fieldName?: string | number;
  /** Regular expressions for frames to leave out, with commas between. */
  readonly exclusions?: string | readonly string[];
  /** Frames to leave out. */
  readonly exclude?: readonly (string | ExcludeConfig)[];
}

/** The class and method in which the error's last cause was made. */
export interface RootStackTraceElementConfig {
  readonly type: 'rootStackTraceElement';
  /** The member's name. Default: root_stack_trace_element */
  readonly fieldName?: string | number;
  /** The member's name. Default: class_name */
  readonly classFieldName?: string | number;
  /** The member's name. Default: method_name */
  readonly methodFieldName?: string | number;
}

/** Where the call was made. */
export interface CallerDataConfig {
  readonly type: 'callerData';
  /** The name of an object to put the members in. They stand at the top if absent. */
  readonly fieldName?: string | number;
  /** The member's name. Default: caller_class_name */
  readonly classFieldName?: string | number;
  /** The member's name. Default: caller_method_name */
  readonly methodFieldName?: string | number;
  /** The member's name. Default: caller_file_name */
  readonly fileFieldName?: string | number;
  /** The member's name. Default: caller_line_number */
  readonly lineFieldName?: string | number;
}

/** The MDC. */
export interface MdcConfig {
  readonly type: 'mdc';
  /** The name of an object to put the members in. They stand at the top if absent. */
  readonly fieldName?: string | number;
  /** The only keys of the MDC to show. */
  readonly includeMdcKeyName?: string | readonly string[];
  /** Keys of the MDC to leave out. */
  readonly excludeMdcKeyName?: string | readonly string[];
  /** Other names for keys of the MDC, as key=name. */
  readonly mdcKeyFieldName?: string | readonly string[];
  /** Turn strings of the MDC into numbers or booleans. */
  readonly entryWriters?: readonly (LongMdcEntryWriterConfig | DoubleMdcEntryWriterConfig | BooleanMdcEntryWriterConfig)[];
}

/** The structured arguments, and all other fields unless another provider shows them. */
export interface ArgumentsConfig {
  readonly type: 'arguments';
  /** The name of an object to put the members in. They stand at the top if absent. */
  readonly fieldName?: string | number;
  /** Shows the fields of kv and the other structured arguments. Default: true */
  readonly includeStructuredArguments?: boolean | WithVariable;
  /** Shows the other arguments, named by position. Default: false */
  readonly includeNonStructuredArguments?: boolean | WithVariable;
  /** What goes before such an argument's position. Default: arg */
  readonly nonStructuredArgumentsFieldPrefix?: string | number;
}

/** The fields of appending markers, plain objects, named placeholders and child loggers. */
export interface LogstashMarkersConfig {
  readonly type: 'logstashMarkers' | 'keyValuePairs';
  /** The name of an object to put the members in. They stand at the top if absent. */
  readonly fieldName?: string | number;
  /** The only fields to show, structured arguments aside. */
  readonly includeKeyValueKeyName?: string | readonly string[];
  /** Fields to leave out, structured arguments aside. */
  readonly excludeKeyValueKeyName?: string | readonly string[];
  /** Other names for fields, as key=name. */
  readonly keyValueKeyFieldName?: string | readonly string[];
}

/** The properties that a Logback file gives the scope `context`. */
export interface ContextConfig {
  readonly type: 'context';
  /** The name of an object to put the members in. They stand at the top if absent. */
  readonly fieldName?: string | number;
}

/** Members that every record gets. */
export interface GlobalCustomFieldsConfig {
  readonly type: 'globalCustomFields';
  /** A JSON object whose members every record gets. */
  readonly customFields: string | object;
}

/** An object made of other providers. */
export interface NestedFieldConfig {
  readonly type: 'nestedField';
  /** The member's name. Default: nested */
  readonly fieldName?: string | number;
  /** What the object is made of. */
  readonly providers: ProvidersConfig;
}

/** The members of a JSON object whose strings are patterns in Logback's grammar. */
export interface PatternConfig {
  readonly type: 'pattern';
  /** The JSON object. */
  readonly pattern: string;
  /** Leaves out nulls and whatever is empty. Default: false */
  readonly omitEmptyFields?: boolean | WithVariable;
}

/** A new UUID for each record. */
export interface UuidConfig {
  readonly type: 'uuid';
  /** The member's name. Default: uuid */
  readonly fieldName?: string | number;
  /** Version 4 or version 1. Default: random */
  readonly strategy?: OneOf<'random' | 'time'>;
  /** For time: a MAC address, or `interface` for this machine's. */
  readonly ethernet?: string | number;
}

/** An access event's line in the common log format. */
export interface AccessMessageConfig {
  readonly type: 'accessMessage';
  /** The member's name. Default: message */
  readonly fieldName?: string | number;
  /** A date pattern, or a name such as [UNIX_TIMESTAMP_AS_NUMBER] or [ISO_INSTANT]. Default: [ISO_OFFSET_DATE_TIME] */
  readonly pattern?: string | number;
  /** The time zone. The process's if absent. */
  readonly timeZone?: string | number;
}

/** An access event's method. */
export interface MethodConfig {
  readonly type: 'method';
  /** The member's name. Default: method */
  readonly fieldName?: string | number;
}

/** An access event's protocol. */
export interface ProtocolConfig {
  readonly type: 'protocol';
  /** The member's name. Default: protocol */
  readonly fieldName?: string | number;
}

/** An access event's status_code. */
export interface StatusCodeConfig {
  readonly type: 'statusCode';
  /** The member's name. Default: status_code */
  readonly fieldName?: string | number;
}

/** An access event's requested_url. */
export interface RequestedUrlConfig {
  readonly type: 'requestedUrl';
  /** The member's name. Default: requested_url */
  readonly fieldName?: string | number;
}

/** An access event's requested_uri. */
export interface RequestedUriConfig {
  readonly type: 'requestedUri';
  /** The member's name. Default: requested_uri */
  readonly fieldName?: string | number;
}

/** An access event's remote_host. */
export interface RemoteHostConfig {
  readonly type: 'remoteHost';
  /** The member's name. Default: remote_host */
  readonly fieldName?: string | number;
}

/** An access event's remote_user. */
export interface RemoteUserConfig {
  readonly type: 'remoteUser';
  /** The member's name. Default: remote_user */
  readonly fieldName?: string | number;
}

/** An access event's content_length. */
export interface ContentLengthConfig {
  readonly type: 'contentLength';
  /** The member's name. Default: content_length */
  readonly fieldName?: string | number;
}

/** An access event's elapsed_time. */
export interface ElapsedTimeConfig {
  readonly type: 'elapsedTime';
  /** The member's name. Default: elapsed_time */
  readonly fieldName?: string | number;
}

/** The request headers that an access event holds. */
export interface RequestHeadersConfig {
  readonly type: 'requestHeaders';
  /** The member's name. Default: request_headers */
  readonly fieldName?: string | number;
  /** Which headers to show. */
  readonly filter?: FilterConfig;
}

/** The response headers that an access event holds. */
export interface ResponseHeadersConfig {
  readonly type: 'responseHeaders';
  /** The member's name. Default: response_headers */
  readonly fieldName?: string | number;
  /** Which headers to show. */
  readonly filter?: ResponseHeadersFilterConfig;
}

/** Parameters of structured data whose values are patterns. */
export interface LoggerFieldsConfig {
  readonly type?: 'LoggerFields';
  /** The element's name. Without it and enterpriseId, the parameters join the MDC's. */
  readonly sdId?: string | number;
  /** The element's enterprise number. */
  readonly enterpriseId?: string | number;
  /** Leave the parameters out when all are empty. Default: false */
  readonly discardIfAllFieldsAreEmpty?: boolean | WithVariable;
  /** The names, each with a pattern. */
  readonly pairs?: readonly KeyValuePairConfig[];
}

/** A header of each request. */
export interface HeaderConfig {
  readonly type?: 'Header' | 'Property';
  /** The header's name. */
  readonly name: string | number;
  /** Its value, which may also be the element's text. */
  readonly value?: string;
}

/** A key and a value. */
export interface KeyValuePairConfig {
  readonly type?: 'KeyValuePair';
  /** The key. */
  readonly key: string | number;
  /** The value. */
  readonly value?: string;
}

/** A property of Java's producer, such as bootstrap.servers. */
export interface KafkaPropertyConfig {
  readonly type?: 'Property';
  /** The name. */
  readonly name: string | number;
  /** The value, which may also be the element's text. */
  readonly value?: string | number;
}

/** A property of Java's producer, such as bootstrap.servers. */
export interface ProducerConfigConfig {
  readonly type: 'producerConfig';
  /** The property, as name=value. */
  readonly value: string | number;
}

/** Keys records by nothing. */
export interface NoKeyKeyingStrategyConfig {
  readonly type?: 'NoKeyKeyingStrategy';
}

/** Keys records by the machine's name. */
export interface HostNameKeyingStrategyConfig {
  readonly type: 'HostNameKeyingStrategy';
}

/** Keys records by the configuration's name. */
export interface ContextNameKeyingStrategyConfig {
  readonly type: 'ContextNameKeyingStrategy';
}

/** Keys records by the thread's name. */
export interface ThreadNameKeyingStrategyConfig {
  readonly type: 'ThreadNameKeyingStrategy';
}

/** Keys records by the logger's name. */
export interface LoggerNameKeyingStrategyConfig {
  readonly type: 'LoggerNameKeyingStrategy';
}

/** Tests events by an expression in the manner of Logback's, which is interpreted and never run as code. */
export interface EvaluatorConfig {
  readonly type: 'Evaluator';
  /** Such as level >= WARN && logger.startsWith("shop"). */
  readonly expression: string | number;
}

/** Keeps a buffer for each value of an MDC key. */
export interface DiscriminatorConfig {
  readonly type?: 'Discriminator';
  /** The MDC key. */
  readonly key: string | number;
  /** The value of events that lack the key. */
  readonly defaultValue?: string | number;
}

/** How many events are kept for the next mail. */
export interface CyclicBufferTrackerConfig {
  readonly type?: 'CyclicBufferTracker';
  /** How many events a mail holds, the triggering one included. */
  readonly bufferSize?: number | WithVariable;
  /** How many of the discriminator's values have a buffer. */
  readonly maxComponents?: number | WithVariable;
  /** How long a buffer is kept after its latest event. A bare number is milliseconds. */
  readonly timeout?: number | string;
}

/** The Avro source of a Flume agent. */
export interface AgentConfig {
  readonly type?: 'Agent';
  /** The agent's host. Default: localhost */
  readonly host?: string | number;
  /** The agent's port. Default: 35853 */
  readonly port?: number | WithVariable;
}

/** A name and a value. */
export interface PropertyConfig {
  readonly type?: 'Property';
  /** The name. */
  readonly name: string | number;
  /** The value, which may also be the element's text. */
  readonly value?: string;
}

/** Connects to the database that a URL names. */
export interface DriverManagerConfig {
  readonly type?: 'DriverManager' | 'PoolingDriver';
  /** Such as jdbc:postgresql://host/db, mysql://host/db or jdbc:sqlite:app.db. */
  readonly connectionString: string | number;
  /** The account at the database. */
  readonly userName?: string | number;
  /** The account's password. */
  readonly password?: string | number;
  /** More parameters for the URL. */
  readonly properties?: readonly PropertyConfig[];
  /** Log4j's pool settings. */
  readonly pool?: PoolableConnectionFactoryConfig;
}

/** Borrows connections from the application's pool. */
export interface DataSourceConfig {
  readonly type: 'DataSource';
  /** The name under which a pool of pg or mysql2, or a better-sqlite3 database, is registered. */
  readonly jndiName: string | object;
}

/** Borrows connections from the pool that a function of the application's gives. */
export interface ConnectionFactoryConfig {
  readonly type: 'ConnectionFactory';
  /** The name under which the function, or an object with the method, is registered. */
  readonly class: string | object;
  /** The method. It gives or promises a pool, and is called once. */
  readonly method?: string | number;
}

/** Logback's way to name a database through one of Java's pools. */
export interface DataSourceConnectionSourceConfig {
  readonly type: 'DataSourceConnectionSource';
  /** The account at the database. */
  readonly userName?: string | number;
  /** The account's password. */
  readonly password?: string | number;
  /** The address and the account. */
  readonly source: DataSourceConnectionSourceDataSourceConfig;
}

/** A column that gets a pattern, a literal or the time. */
export interface ColumnConfig {
  readonly type?: 'Column';
  /** The column's name. */
  readonly name: string | number;
  /** A pattern that gives the value. */
  readonly pattern?: string;
  /** SQL that goes into the statement as it is, such as a function call. */
  readonly literal?: string | number;
  /** The value is the event's time. Default: false */
  readonly isEventTimestamp?: boolean | WithVariable;
}

/** A column that gets a pattern, a layout, a literal, a part of the event, or else the event's field of its name. */
export interface ColumnMappingConfig {
  readonly type: 'ColumnMapping';
  /** The column's name. */
  readonly name: string | number;
  /** A pattern that gives the value. */
  readonly pattern?: string;
  /** SQL that goes into the statement as it is, such as a function call. */
  readonly literal?: string | number;
  /** The field that gives the value. The column's name if absent. */
  readonly source?: string | number;
  /** SQL around the value, with one ? in its place, such as lower(?). */
  readonly parameter?: string | number;
  /** A Java type. java.util.Date gives the time, ThreadContextMap the MDC, ThreadContextStack the NDC. Default: String */
  readonly columnType?: string | number;
  /** A layout that gives the value. */
  readonly layout?: AnyLayout;
}

/** A MongoDB collection. */
export interface MongoDbConfig {
  readonly type?: 'MongoDb' | 'MongoDb2' | 'MongoDb3' | 'MongoDb4';
  /** A connection string, in place of server and port. Its path may be database.collection. */
  readonly connection?: string | number;
  /** The collection. */
  readonly collectionName?: string | number;
  /** The database. */
  readonly databaseName?: string | number;
  /** The server's host. Default: localhost */
  readonly server?: string | number;
  /** The account at the server. */
  readonly username?: string | number;
  /** The account's password. */
  readonly password?: string | number;
  /** The method of what is registered as factoryClassName, unless that is a function. */
  readonly factoryMethodName?: string | number;
  /** The server's port. Default: 27017 */
  readonly port?: number | WithVariable;
  /** The name under which a function is registered that gives or promises a Db or a MongoClient. */
  readonly factoryClassName?: string | object;
  /** One of ACKNOWLEDGED, UNACKNOWLEDGED, JOURNALED, FSYNCED, MAJORITY, REPLICA_ACKNOWLEDGED, W1, W2, W3. The connection's own if absent. */
  readonly writeConcernConstant?: string | number;
  /** The name under which an object is registered that holds other write concerns. */
  readonly writeConcernConstantClass?: string | number;
  /** Create the collection as a capped one, if it is not there. Default: false */
  readonly capped?: boolean | WithVariable;
  /** The size of a capped collection. Default: 512MB */
  readonly collectionSize?: number | string;
}

/** A CouchDB database. */
export interface CouchDbConfig {
  readonly type: 'CouchDb';
  /** The database. */
  readonly databaseName?: string | number;
  /** The server's host. Default: localhost */
  readonly server?: string | number;
  /** The account at the server. */
  readonly username?: string | number;
  /** The account's password. */
  readonly password?: string | number;
  /** The method of what is registered as factoryClassName, unless that is a function. */
  readonly factoryMethodName?: string | number;
  /** The protocol. Default: http */
  readonly protocol?: OneOf<'http' | 'https'>;
  /** The server's port. 80, or 443 for https, if absent. */
  readonly port?: number | WithVariable;
  /** The URL of a proxy, or "env" to obey HTTPS_PROXY, HTTP_PROXY and NO_PROXY. None if absent. */
  readonly proxy?: string | number;
  /** The name under which a function is registered that gives the database's URL. */
  readonly factoryClassName?: string | object;
  /** The settings of TLS. */
  readonly ssl?: SslConfig;
}

/** A label, which Loki indexes. Each combination of values is a stream. */
export interface LabelConfig {
  readonly type?: 'Label';
  /** The name: letters, digits and underscores. */
  readonly name: string | number;
  /** The value. A lookup such as $${ctx:tenant} is evaluated for each event. */
  readonly value?: string;
  /** A conversion pattern that gives the value, such as %level. */
  readonly pattern?: string;
}

/** Structured metadata, which may have any number of different values. */
export interface MetadataConfig {
  readonly type?: 'Metadata';
  /** The name: letters, digits and underscores. */
  readonly name: string | number;
  /** The value. A lookup such as $${ctx:tenant} is evaluated for each event. */
  readonly value?: string;
  /** A conversion pattern that gives the value, such as %level. */
  readonly pattern?: string;
}

/** Where and how the requests are sent. */
export interface Loki4jAppenderHttpConfig {
  readonly type?: 'http';
  /** The URL of Loki's push API. */
  readonly url: string | number;
  /** The tenant, which is sent as X-Scope-OrgID. */
  readonly tenant?: string | number;
  /** How long connecting may take. A bare number is milliseconds. */
  readonly connectTimeout?: number | string;
  /** How long a request may take. A bare number is milliseconds. */
  readonly timeout?: number | string;
  /** How often a batch is tried again before it fails. No limit if absent. */
  readonly maxRetries?: number | WithVariable;
  /** The pause after a first failure. A bare number is milliseconds. */
  readonly retryDelay?: number | string;
  /** The longest pause between attempts. A bare number is milliseconds. */
  readonly maxRetryDelay?: number | string;
  /** The login. */
  readonly auth?: AuthConfig;
  /** Has no meaning on Node. */
  readonly sender?: SenderConfig;
}

/** How events are batched. */
export interface BatchConfig {
  readonly type?: 'batch';
  /** The most events in a request. */
  readonly batchSize?: number | WithVariable;
  /** The most bytes in a request. */
  readonly batchBytes?: number | string;
  /** How long an event may wait for its batch to fill. A bare number is milliseconds. */
  readonly batchDelay?: number | string;
  /** How many bytes may wait in memory. */
  readonly queueBytes?: number | string;
}

/** Writes the line by a Logback pattern. */
export interface Loki4jAppenderMessageConfig {
  readonly type?: 'message';
  /** The pattern. */
  readonly pattern: string;
}

/** Writes the line as loki4j's JSON. */
export interface Loki4jJsonLayoutConfig {
  readonly type: 'Loki4jJsonLayout';
  /** The member "timestamp_ms" of loki4j's JSON. */
  readonly timestamp?: Loki4jJsonLayoutTimestampConfig;
  /** The member "logger_name" of loki4j's JSON. */
  readonly loggerName?: Loki4jJsonLayoutLoggerNameConfig;
  /** The member "level" of loki4j's JSON. */
  readonly logLevel?: Loki4jJsonLayoutLogLevelConfig;
  /** The member "thread_name" of loki4j's JSON. */
  readonly threadName?: Loki4jJsonLayoutThreadNameConfig;
  /** The member "message" of loki4j's JSON. */
  readonly message?: Loki4jJsonLayoutMessageConfig;
  /** The member "stack_trace" of loki4j's JSON. */
  readonly stackTrace?: Loki4jJsonLayoutStackTraceConfig;
  /** The members that loki4j's JSON has for the MDC. */
  readonly mdc?: Loki4jJsonLayoutMdcConfig;
  /** The members that loki4j's JSON has for the fields. */
  readonly kvp?: KvpConfig;
}

/** The labels and the line, as loki4j 1 writes them. */
export interface FormatConfig {
  readonly type?: 'format';
  /** The labels. */
  readonly label?: FormatLabelConfig;
  /** How the line is written. */
  readonly message?: Loki4jAppenderMessageConfig | Loki4jJsonLayoutConfig;
}

/** The client's settings, as Sentry's Logback appender nests them. */
export interface OptionsConfig {
  readonly type?: 'options';
  /** The project's DSN. If absent, the one given to Sentry.init. */
  readonly dsn?: string | number;
  /** The environment, unless the application's own client is used. */
  readonly environment?: string | number;
  /** The release, unless the application's own client is used. */
  readonly release?: string | number;
  /** The distribution, unless the application's own client is used. */
  readonly dist?: string | number;
  /** The server's name, unless the application's own client is used. */
  readonly serverName?: string | number;
  /** The share of events to send, unless the application's own client is used. */
  readonly sampleRate?: number | WithVariable;
  /** The keys of the MDC and the fields that become tags, by which Sentry can search. */
  readonly contextTags?: string | readonly string[];
}

/** Holds the layout that is used when the format is TEXT. */
export interface LambdaTextFormatConfig {
  readonly type?: 'LambdaTextFormat';
  /** The layout. */
  readonly layout: AnyLayout;
}

/** Holds the layout that is used when the format is JSON. */
export interface LambdaJSONFormatConfig {
  readonly type?: 'LambdaJSONFormat';
  /** The layout. */
  readonly layout: AnyLayout;
}

/** A file whose change causes a reload, such as a certificate. */
export interface MonitorResourceConfig {
  readonly type?: 'MonitorResource';
  /** A file: URL, or a path relative to this file. */
  readonly uri: string;
}

/** The level for one value in the MDC. */
export interface MDCValueLevelPairConfig {
  readonly type?: 'MDCValueLevelPair';
  /** The value. */
  readonly value: string | number;
  /** Its level. */
  readonly level: LevelLike;
}

/** The share to keep of the events that meet all its conditions. */
export interface SamplingRuleConfig {
  readonly type?: 'SamplingRule' | 'Rule';
  /** The share that is kept. */
  readonly rate: number | WithVariable;
  /** The event has this marker, or one that descends from it. */
  readonly marker?: string | number;
  /** The text or a string argument contains this, in any letter case. */
  readonly contains?: string | number;
  /** The MDC or the fields have this key. Reading the fields formats the event. */
  readonly key?: string | number;
  /** The value under that key. */
  readonly value?: string | number;
  /** This is found in the message, which has to be formatted for it. */
  readonly regex?: string | RegExp;
}

/** Masks the values of some keys or paths in part, or by a function of your own. */
export interface MaskRuleConfig {
  readonly type?: 'MaskRule';
  /** Keys that are masked at any depth. Letter case, spaces, - and _ do not matter, and * is any part of a name. */
  readonly keys?: string | readonly string[];
  /** Paths such as user.cards.*.number, in which * is any one step or part of one, and ** any number of steps. */
  readonly paths?: string | readonly string[];
  /** How many characters stay readable at the end, as in ****1234. A value with fewer than twice as many is masked whole. */
  readonly keepLast?: number | WithVariable;
  /** The name that a function was given with registerObject. It takes the value and its key, and returns what is written. */
  readonly function?: string | object;
}

/** Masks whatever a regular expression matches, in any text. */
export interface ValuePatternConfig {
  readonly type?: 'ValuePattern' | 'Pattern';
  /** What to look for, in Java syntax. It may also be the element's text. */
  readonly regex: string | RegExp;
  /** What to put there, in place of the mask; $1 is the first group. */
  readonly replacement?: string;
}

/** Chooses a pattern by the event's marker. */
export interface MarkerPatternSelectorConfig {
  readonly type: 'MarkerPatternSelector';
  /** The pattern for all other events. Default: %m%n */
  readonly defaultPattern?: string;
  /** Add the error at the end unless the pattern places it. True if absent. */
  readonly alwaysWriteExceptions?: boolean | WithVariable;
  /** True never writes colours and false always does. If absent, they follow the terminal. */
  readonly disableAnsi?: boolean | WithVariable;
  /** Colours follow the terminal even under disableAnsi="false". */
  readonly noConsoleNoAnsi?: boolean | WithVariable;
  /** The patterns; the first that matches is used. */
  readonly matches?: readonly PatternMatchConfig[];
}

/** Chooses a pattern by the event's level. */
export interface LevelPatternSelectorConfig {
  readonly type: 'LevelPatternSelector';
  /** The pattern for all other events. Default: %m%n */
  readonly defaultPattern?: string;
  /** Add the error at the end unless the pattern places it. True if absent. */
  readonly alwaysWriteExceptions?: boolean | WithVariable;
  /** True never writes colours and false always does. If absent, they follow the terminal. */
  readonly disableAnsi?: boolean | WithVariable;
  /** Colours follow the terminal even under disableAnsi="false". */
  readonly noConsoleNoAnsi?: boolean | WithVariable;
  /** The patterns; the first that matches is used. */
  readonly matches?: readonly PatternMatchConfig[];
}

/** Replaces what a regular expression matches, in the whole line. */
export interface ReplaceConfig {
  readonly type?: 'Replace' | 'RegexReplacement';
  /** What to look for, in Java syntax. */
  readonly regex: string | RegExp;
  /** What to put there; $1 is the first group. */
  readonly replacement?: string;
}

/** A member for the root of the template, which replaces any of its name. */
export interface EventTemplateAdditionalFieldConfig {
  readonly type?: 'EventTemplateAdditionalField' | 'KeyValuePair';
  /** The member's name. */
  readonly key: string | number;
  /** Its value. */
  readonly value?: string;
  /** Whether the value is a string, or JSON, which may name a resolver. Default: STRING */
  readonly format?: OneOf<'STRING' | 'JSON'>;
}

/** Several members for the root of the template. */
export interface EventTemplateAdditionalFieldsConfig {
  readonly type: 'EventTemplateAdditionalFields';
  /** The members. */
  readonly fields?: readonly EventTemplateAdditionalFieldConfig[];
}

/** What the JSON object is made of, in order. */
export interface ProvidersConfig {
  readonly type?: 'providers';
  /** The providers. */
  readonly providers?: readonly AnyProvider[];
}

/** Other names for the fields. */
export interface LogstashAccessEncoderFieldNamesConfig {
  readonly type?: 'fieldNames';
  /** The member's name; [ignore] leaves it out. Default: @timestamp */
  readonly timestamp?: string | number;
  /** The member's name; [ignore] leaves it out. Default: @version */
  readonly version?: string | number;
  /** The member's name; [ignore] leaves it out. Default: message */
  readonly message?: string | number;
  /** The member's name; [ignore] leaves it out. Default: method */
  readonly method?: string | number;
  /** The member's name; [ignore] leaves it out. Default: protocol */
  readonly protocol?: string | number;
  /** The member's name; [ignore] leaves it out. Default: status_code */
  readonly statusCode?: string | number;
  /** The member's name; [ignore] leaves it out. Default: requested_url */
  readonly requestedUrl?: string | number;
  /** The member's name; [ignore] leaves it out. Default: requested_uri */
  readonly requestedUri?: string | number;
  /** The member's name; [ignore] leaves it out. Default: remote_host */
  readonly remoteHost?: string | number;
  /** The member's name; [ignore] leaves it out. Default: remote_user */
  readonly remoteUser?: string | number;
  /** The member's name; [ignore] leaves it out. Default: content_length */
  readonly contentLength?: string | number;
  /** The member's name; [ignore] leaves it out. Default: elapsed_time */
  readonly elapsedTime?: string | number;
  /** The member's name; [ignore] leaves it out. Default: [ignore] */
  readonly requestHeaders?: string | number;
  /** The member's name; [ignore] leaves it out. Default: [ignore] */
  readonly responseHeaders?: string | number;
  /** The name of an object to put these in. */
  readonly context?: string | number;
}

/** Chooses headers by name, in any letter case. */
export interface RequestHeaderFilterConfig {
  readonly type?: 'requestHeaderFilter';
  /** The only headers to show. */
  readonly include?: string | readonly string[];
  /** Headers to leave out. */
  readonly exclude?: string | readonly string[];
  /** The only class of filter. */
  readonly class?: OneOf<'net.logstash.logback.composite.accessevent.IncludeExcludeHeaderFilter'>;
}

/** Chooses headers by name, in any letter case. */
export interface ResponseHeaderFilterConfig {
  readonly type?: 'responseHeaderFilter';
  /** The only headers to show. */
  readonly include?: string | readonly string[];
  /** Headers to leave out. */
  readonly exclude?: string | readonly string[];
  /** The only class of filter. */
  readonly class?: OneOf<'net.logstash.logback.composite.accessevent.IncludeExcludeHeaderFilter'>;
}

/** How the JSON is printed. */
export interface JsonFormatterConfig {
  readonly type?: 'jsonFormatter';
  /** Indents the JSON. Default: false */
  readonly prettyPrint?: boolean | WithVariable;
}

/** A key and a value. */
export interface EcsLayoutKeyValuePairConfig {
  readonly type?: 'KeyValuePair' | 'additionalField';
  /** The key. */
  readonly key: string | number;
  /** The value. */
  readonly value?: string;
}

/** Logback's choice of a style sheet, which has no effect. */
export interface CssBuilderConfig {
  readonly type?: 'CssBuilder';
}

/** Logback's usual way to show an error, in a row of its own, which is the only way here. */
export interface ThrowableRendererConfig {
  readonly type?: 'ThrowableRenderer';
}

/** Holds the layout of one of the two messages. */
export interface ShortPatternLayoutConfig {
  readonly type?: 'shortPatternLayout' | 'shortMessageLayout';
  /** The layout. */
  readonly layout: AnyLayout;
}

/** Holds the layout of one of the two messages. */
export interface FullPatternLayoutConfig {
  readonly type?: 'fullPatternLayout' | 'fullMessageLayout';
  /** The layout. */
  readonly layout: AnyLayout;
}

/** A field of every message. */
export interface StaticFieldConfig {
  readonly type?: 'staticField';
  /** The field, as name:value. */
  readonly value: string | number;
}

/** Deletes the files under a folder that meet all of its conditions. */
export interface DeleteConfig {
  readonly type?: 'Delete';
  /** The folder that is searched. */
  readonly basePath: string;
  /** How many levels are searched. 1 is the folder itself. Default: 1 */
  readonly maxDepth?: number | WithVariable;
  /** Follow symbolic links, even out of the base path. Default: false */
  readonly followLinks?: boolean | WithVariable;
  /** Delete nothing, and say on the status logger, at INFO, what would go. Default: false */
  readonly testMode?: boolean | WithVariable;
  /** Which files are deleted. */
  readonly conditions: readonly (IfFileNameConfig | IfLastModifiedConfig | IfAccumulatedFileCountConfig | IfAccumulatedFileSizeConfig | IfAllConfig | IfAnyConfig | IfNotConfig)[];
  /** The most recent first if absent. */
  readonly order?: SortByModificationTimeConfig;
}

/** Sets the permissions, owner and group of the files under a folder that meet all of its conditions. */
export interface PosixViewAttributeConfig {
  readonly type: 'PosixViewAttribute';
  /** The folder that is searched. */
  readonly basePath: string;
  /** How many levels are searched. 1 is the folder itself. Default: 1 */
  readonly maxDepth?: number | WithVariable;
  /** Follow symbolic links, even out of the base path. Default: false */
  readonly followLinks?: boolean | WithVariable;
  /** POSIX permissions, such as rw-r----- or 640. */
  readonly filePermissions?: string | number;
  /** The file's owner: a number, or a name in /etc/passwd. */
  readonly fileOwner?: string | number;
  /** The file's group: a number, or a name in /etc/group. */
  readonly fileGroup?: string | number;
  /** Which files are changed. */
  readonly conditions: readonly (IfFileNameConfig | IfLastModifiedConfig | IfAccumulatedFileCountConfig | IfAccumulatedFileSizeConfig | IfAllConfig | IfAnyConfig | IfNotConfig)[];
}

/** Where the events with one key go. */
export interface RouteConfig {
  readonly type?: 'Route';
  /** The value of the pattern that selects it. If absent, it takes all other events. */
  readonly key?: string;
  /** An appender that is declared elsewhere. */
  readonly ref?: string;
  /** An appender that is built anew for each key. */
  readonly appender?: AnyAppender;
}

/** The client's certificate and key: a PEM or PKCS #12 file. */
export interface KeyStoreConfig {
  /** The file, relative to the working directory. */
  readonly location: string;
  /** The file's password. */
  readonly password?: string | number;
  /** An environment variable that holds the password. */
  readonly passwordEnvironmentVariable?: string | number;
  /** A file whose first line is the password. */
  readonly passwordFile?: string;
  /** A PEM file with the key, if it is not in `location`. */
  readonly keyFile?: string;
}

/** The authorities to trust in place of Node's own: a PEM file. */
export interface TrustStoreConfig {
  /** The file, relative to the working directory. */
  readonly location: string;
}

/** Logback's choice of protocols and cipher suites, each as regular expressions over Java's names. */
export interface ParametersConfig {
  readonly type?: 'parameters';
  /** The same as verifyHostName. */
  readonly hostnameVerification?: boolean | WithVariable;
  /** The only versions to offer, of TLSv1.2 and TLSv1.3. */
  readonly includedProtocols?: string | readonly string[];
  /** Versions not to offer. */
  readonly excludedProtocols?: string | readonly string[];
  /** The only cipher suites to offer. */
  readonly includedCipherSuites?: string | readonly string[];
  /** Cipher suites not to offer. */
  readonly excludedCipherSuites?: string | readonly string[];
}

/** Java's hints for choosing a transport. */
export interface SocketPerformancePreferencesConfig {
  readonly type?: 'SocketPerformancePreferences';
}

/** A regular expression for frames. */
export interface ExcludeConfig {
  readonly type?: 'exclude';
  /** The value, which may also be the element's text. */
  readonly value: string | number;
}

/** A regular expression for frames. */
export interface TruncateAfterConfig {
  readonly type?: 'truncateAfter';
  /** The value, which may also be the element's text. */
  readonly value: string | number;
}

/** A name, or names with / between. * is any name, and a leading / starts at the root. */
export interface PathConfig {
  readonly type?: 'path';
  /** The value, which may also be the element's text. */
  readonly value: string | number;
}

/** A regular expression. */
export interface ValueConfig {
  readonly type?: 'value';
  /** The value, which may also be the element's text. */
  readonly value: string | number;
}

/** Paths or values with a mask of their own. */
export interface PathMaskConfig {
  readonly type?: 'pathMask' | 'valueMask';
  /** Paths of members to mask, with commas between. */
  readonly paths?: string | readonly string[];
  /** Regular expressions for text to mask, with commas between. */
  readonly values?: string | readonly string[];
  /** The mask. For a value, $1 is its first group. */
  readonly mask?: string;
  /** Members to mask. */
  readonly path?: readonly (string | PathConfig)[];
  /** Text to mask within any string. */
  readonly value?: readonly (string | ValueConfig)[];
}

/** A character, and what to write in its place. */
export interface EscapeConfig {
  readonly type?: 'escape';
  /** The character's code. */
  readonly targetCharacterCode?: number | WithVariable;
  /** The character itself. */
  readonly targetCharacter?: string | number;
  /** What to write, as it stands in a JSON string. */
  readonly escapeSequence?: string | number;
}

/** Chooses headers by name, in any letter case. */
export interface FilterConfig {
  readonly type?: 'filter';
  /** The only headers to show. */
  readonly include?: string | readonly string[];
  /** Headers to leave out. */
  readonly exclude?: string | readonly string[];
  /** The only class of filter. */
  readonly class?: OneOf<'net.logstash.logback.composite.accessevent.IncludeExcludeHeaderFilter'>;
}

/** Chooses headers by name, in any letter case. */
export interface ResponseHeadersFilterConfig {
  readonly type?: 'filter';
  /** The only headers to show. */
  readonly include?: string | readonly string[];
  /** Headers to leave out. */
  readonly exclude?: string | readonly string[];
  /** The only class of filter. */
  readonly class?: OneOf<'net.logstash.logback.composite.accessevent.IncludeExcludeHeaderFilter'>;
}

/** The settings of Log4j's connection pool, which have no effect here. */
export interface PoolableConnectionFactoryConfig {
  readonly type?: 'PoolableConnectionFactory';
}

/** One of Java's pools or data sources, of which the address and the account are used. */
export interface DataSourceConnectionSourceDataSourceConfig {
  readonly type?: 'dataSource';
  /** Such as jdbc:postgresql://host/db. Without it, serverName and databaseName are used. */
  readonly connectionString?: string | number;
  /** The account at the database. */
  readonly userName?: string | number;
  /** The account's password. */
  readonly password?: string | number;
  /** Java's class. Without a URL, it tells PostgreSQL from MySQL. */
  readonly class?: string | number;
  /** The host, if there is no URL. Default: localhost */
  readonly serverName?: string | number;
  /** The port, if there is no URL. */
  readonly portNumber?: number | WithVariable;
  /** The database, if there is no URL. */
  readonly databaseName?: string | number;
}

/** The login, for Basic authentication. */
export interface AuthConfig {
  readonly type?: 'auth';
  /** The user, for Basic authentication. */
  readonly username?: string | number;
  /** That user's password. */
  readonly password?: string | number;
}

/** Java's HTTP client, which has no meaning on Node. */
export interface SenderConfig {
  readonly type?: 'sender';
}

/** The member "timestamp_ms" of loki4j's JSON. */
export interface Loki4jJsonLayoutTimestampConfig {
  readonly type?: 'timestamp';
  /** False leaves it out. Default: true */
  readonly enabled?: boolean | WithVariable;
  /** The member's name. Default: timestamp_ms */
  readonly fieldName?: string | number;
}

/** The member "logger_name" of loki4j's JSON. */
export interface Loki4jJsonLayoutLoggerNameConfig {
  readonly type?: 'loggerName';
  /** False leaves it out. Default: true */
  readonly enabled?: boolean | WithVariable;
  /** The member's name. Default: logger_name */
  readonly fieldName?: string | number;
  /** The length to abbreviate the name to. 0 keeps only its last part. */
  readonly targetLength?: number | WithVariable;
}

/** The member "level" of loki4j's JSON. */
export interface Loki4jJsonLayoutLogLevelConfig {
  readonly type?: 'logLevel';
  /** False leaves it out. Default: true */
  readonly enabled?: boolean | WithVariable;
  /** The member's name. Default: level */
  readonly fieldName?: string | number;
}

/** The member "thread_name" of loki4j's JSON. */
export interface Loki4jJsonLayoutThreadNameConfig {
  readonly type?: 'threadName';
  /** False leaves it out. Default: true */
  readonly enabled?: boolean | WithVariable;
  /** The member's name. Default: thread_name */
  readonly fieldName?: string | number;
}

/** The member "message" of loki4j's JSON. */
export interface Loki4jJsonLayoutMessageConfig {
  readonly type?: 'message';
  /** False leaves it out. Default: true */
  readonly enabled?: boolean | WithVariable;
  /** The member's name. Default: message */
  readonly fieldName?: string | number;
}

/** The member "stack_trace" of loki4j's JSON. */
export interface Loki4jJsonLayoutStackTraceConfig {
  readonly type?: 'stackTrace';
  /** False leaves it out. Default: true */
  readonly enabled?: boolean | WithVariable;
  /** The member's name. Default: stack_trace */
  readonly fieldName?: string | number;
}

/** The members that loki4j's JSON has for the MDC. */
export interface Loki4jJsonLayoutMdcConfig {
  readonly type?: 'mdc';
  /** False leaves it out. Default: true */
  readonly enabled?: boolean | WithVariable;
  /** What each name starts with. Default: mdc_ */
  readonly prefix?: string | number;
  /** True leaves the prefix out. Default: false */
  readonly noPrefix?: boolean | WithVariable;
  /** The only keys to write. */
  readonly include?: string | readonly string[];
  /** Keys to leave out. */
  readonly exclude?: string | readonly string[];
}

/** The members that loki4j's JSON has for the fields. */
export interface KvpConfig {
  readonly type?: 'kvp';
  /** False leaves it out. Default: true */
  readonly enabled?: boolean | WithVariable;
  /** What each name starts with. Default: kvp_ */
  readonly prefix?: string | number;
  /** True leaves the prefix out. Default: false */
  readonly noPrefix?: boolean | WithVariable;
  /** The only keys to write. */
  readonly include?: string | readonly string[];
  /** Keys to leave out. */
  readonly exclude?: string | readonly string[];
}

/** The labels and structured metadata, as loki4j 1 writes them. */
export interface FormatLabelConfig {
  readonly type?: 'label';
  /** The labels, such as app=shop,level=%level. */
  readonly pattern: string | number;
  /** The structured metadata, in the same form. */
  readonly structuredMetadataPattern?: string | number;
  /** What stands between two pairs. It may start with regex:. Default: , */
  readonly pairSeparator?: string | number;
  /** What stands between a name and its value. Default: = */
  readonly keyValueSeparator?: string | number;
}

/** A pattern for the events that match a key. */
export interface PatternMatchConfig {
  readonly type?: 'PatternMatch';
  /** A marker or a level. */
  readonly key: string | number;
  /** The pattern. */
  readonly pattern: string;
}

/** Accepts a file by its path from the base path. */
export interface IfFileNameConfig {
  readonly type?: 'IfFileName';
  /** A glob, such as *\/app-*.log.gz. */
  readonly glob?: string | number;
  /** A regular expression that the whole path must match. */
  readonly regex?: string | RegExp;
  /** Further conditions, for the files that this one accepts. */
  readonly nested?: readonly (IfFileNameConfig | IfLastModifiedConfig | IfAccumulatedFileCountConfig | IfAccumulatedFileSizeConfig | IfAllConfig | IfAnyConfig | IfNotConfig)[];
}

/** Accepts a file that has not been written for some time. */
export interface IfLastModifiedConfig {
  readonly type: 'IfLastModified';
  /** The least age, such as 30d or P30D. A bare number is days. A bare number is days. */
  readonly age: number | string;
  /** Further conditions, for the files that this one accepts. */
  readonly nested?: readonly (IfFileNameConfig | IfLastModifiedConfig | IfAccumulatedFileCountConfig | IfAccumulatedFileSizeConfig | IfAllConfig | IfAnyConfig | IfNotConfig)[];
}

/** Accepts the files that come after a number of them. */
export interface IfAccumulatedFileCountConfig {
  readonly type: 'IfAccumulatedFileCount';
  /** How many are passed over. */
  readonly exceeds: number | WithVariable;
  /** Further conditions, for the files that this one accepts. */
  readonly nested?: readonly (IfFileNameConfig | IfLastModifiedConfig | IfAccumulatedFileCountConfig | IfAccumulatedFileSizeConfig | IfAllConfig | IfAnyConfig | IfNotConfig)[];
}

/** Accepts the files from the one that takes their total past a size. */
export interface IfAccumulatedFileSizeConfig {
  readonly type: 'IfAccumulatedFileSize';
  /** How much is passed over. */
  readonly exceeds: number | string;
  /** Further conditions, for the files that this one accepts. */
  readonly nested?: readonly (IfFileNameConfig | IfLastModifiedConfig | IfAccumulatedFileCountConfig | IfAccumulatedFileSizeConfig | IfAllConfig | IfAnyConfig | IfNotConfig)[];
}

/** Accepts what all of its conditions accept. */
export interface IfAllConfig {
  readonly type: 'IfAll';
  /** The conditions. */
  readonly nested: readonly (IfFileNameConfig | IfLastModifiedConfig | IfAccumulatedFileCountConfig | IfAccumulatedFileSizeConfig | IfAllConfig | IfAnyConfig | IfNotConfig)[];
}

/** Accepts what any of its conditions accepts. */
export interface IfAnyConfig {
  readonly type: 'IfAny';
  /** The conditions. */
  readonly nested: readonly (IfFileNameConfig | IfLastModifiedConfig | IfAccumulatedFileCountConfig | IfAccumulatedFileSizeConfig | IfAllConfig | IfAnyConfig | IfNotConfig)[];
}

/** Accepts what its condition refuses. */
export interface IfNotConfig {
  readonly type: 'IfNot';
  /** The condition. */
  readonly nested: readonly (IfFileNameConfig | IfLastModifiedConfig | IfAccumulatedFileCountConfig | IfAccumulatedFileSizeConfig | IfAllConfig | IfAnyConfig | IfNotConfig)[];
}

/** The order in which the conditions see the files. */
export interface SortByModificationTimeConfig {
  readonly type?: 'SortByModificationTime';
  /** False puts the oldest first. Default: true */
  readonly recentFirst?: boolean | WithVariable;
}
