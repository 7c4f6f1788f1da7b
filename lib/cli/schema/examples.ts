// The example that the reference shows for each main element, and the guide that explains it. The tests check
// every example as a configuration, and ask for one whenever an appender, layout, filter or service is added.

/** Examples by the guide's file name, and then by the element's heading in the reference. */
const BY_GUIDE: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'configuration.md': {
    Configuration: `
      <Configuration monitorInterval="5">
        <Appenders>
          <Console name="console"/>
        </Appenders>
        <Loggers>
          <Root level="info">
            <AppenderRef ref="console"/>
          </Root>
        </Loggers>
      </Configuration>`,
    Properties: `
      <Properties>
        <Property name="dir">\${env:LOG_DIR:-logs}</Property>
      </Properties>`,
    CustomLevels: `
      <CustomLevels>
        <CustomLevel name="NOTICE" intLevel="350"/>
      </CustomLevels>`,
    Logger: '<Logger name="shop.db" level="debug"/>',
    Root: `
      <Root level="info">
        <AppenderRef ref="console"/>
      </Root>`,
    SystemPropertyArbiter: `
      <SystemPropertyArbiter propertyName="region" propertyValue="eu">
        <HostEnricher/>
      </SystemPropertyArbiter>`,
    EnvironmentArbiter: `
      <EnvironmentArbiter propertyName="NODE_ENV" propertyValue="production">
        <HostEnricher/>
      </EnvironmentArbiter>`,
    SpringProfile: `
      <SpringProfile name="production | staging">
        <HostEnricher/>
      </SpringProfile>`,
  },
  'appenders.md': {
    Console: `
      <Console name="console">
        <PatternLayout pattern="%d %p %c - %m%n"/>
      </Console>`,
    Stream: '<Stream name="stream" stream="myStream"/>',
    Null: '<Null name="discard"/>',
  },
  'files.md': {
    File: '<File name="file" fileName="logs/app.log"/>',
    RandomAccessFile: '<RandomAccessFile name="file" fileName="logs/app.log"/>',
    MemoryMappedFile: '<MemoryMappedFile name="file" fileName="logs/app.log"/>',
    RollingFile: `
      <RollingFile name="file" fileName="logs/app.log" filePattern="logs/app-%d{yyyy-MM-dd}-%i.log.gz">
        <TimeBasedTriggeringPolicy/>
        <SizeBasedTriggeringPolicy size="50MB"/>
      </RollingFile>`,
    RollingRandomAccessFile: `
      <RollingRandomAccessFile name="file" fileName="logs/app.log" filePattern="logs/app-%d{yyyy-MM-dd}-%i.log.gz">
        <SizeBasedTriggeringPolicy size="50MB"/>
      </RollingRandomAccessFile>`,
    Policies: `
      <RollingFile name="file" fileName="logs/app.log" filePattern="logs/app-%d{yyyy-MM-dd}-%i.log.gz">
        <Policies>
          <OnStartupTriggeringPolicy/>
          <SizeBasedTriggeringPolicy size="50MB"/>
        </Policies>
      </RollingFile>`,
    SizeBasedTriggeringPolicy: `
      <RollingFile name="file" fileName="logs/app.log" filePattern="logs/app-%i.log">
        <SizeBasedTriggeringPolicy size="50MB"/>
      </RollingFile>`,
    TimeBasedTriggeringPolicy: `
      <RollingFile name="file" fileName="logs/app.log" filePattern="logs/app-%d{yyyy-MM-dd}.log">
        <TimeBasedTriggeringPolicy/>
      </RollingFile>`,
    CronTriggeringPolicy: `
      <RollingFile name="file" fileName="logs/app.log" filePattern="logs/app-%d{yyyy-MM-dd}-%i.log.gz">
        <CronTriggeringPolicy schedule="0 0 4 * * ?"/>
      </RollingFile>`,
    OnStartupTriggeringPolicy: `
      <RollingFile name="file" fileName="logs/app.log" filePattern="logs/app-%i.log">
        <OnStartupTriggeringPolicy/>
      </RollingFile>`,
    DefaultRolloverStrategy: `
      <RollingFile name="file" fileName="logs/app.log" filePattern="logs/app-%i.log">
        <SizeBasedTriggeringPolicy size="50MB"/>
        <DefaultRolloverStrategy max="10"/>
      </RollingFile>`,
    DirectWriteRolloverStrategy: `
      <RollingFile name="file" filePattern="logs/app-%i.log">
        <SizeBasedTriggeringPolicy size="50MB"/>
        <DirectWriteRolloverStrategy maxFiles="10"/>
      </RollingFile>`,
    Delete: `
      <RollingFile name="file" fileName="logs/app.log" filePattern="logs/app-%d{yyyy-MM-dd}-%i.log.gz">
        <SizeBasedTriggeringPolicy size="50MB"/>
        <DefaultRolloverStrategy>
          <Delete basePath="logs">
            <IfFileName glob="app-*.log.gz"/>
            <IfLastModified age="30d"/>
          </Delete>
        </DefaultRolloverStrategy>
      </RollingFile>`,
  },
  'wrappers.md': {
    Async: `
      <Async name="async">
        <AppenderRef ref="file"/>
      </Async>`,
    Failover: `
      <Failover name="safe" primary="collector">
        <Failovers>
          <AppenderRef ref="file"/>
        </Failovers>
      </Failover>`,
    Routing: `
      <Routing name="byTenant">
        <Routes pattern="$\${ctx:tenant}">
          <Route>
            <File name="tenant" fileName="logs/\${ctx:tenant}.log"/>
          </Route>
        </Routes>
      </Routing>`,
    Rewrite: `
      <Rewrite name="rewrite">
        <AppenderRef ref="console"/>
        <PropertiesRewritePolicy>
          <Property name="region">eu</Property>
        </PropertiesRewritePolicy>
      </Rewrite>`,
    FlightRecorder: `
      <FlightRecorder name="recorder">
        <AppenderRef ref="console"/>
      </FlightRecorder>`,
    MapRewritePolicy: `
      <Rewrite name="rewrite">
        <AppenderRef ref="console"/>
        <MapRewritePolicy>
          <KeyValuePair key="region" value="eu"/>
        </MapRewritePolicy>
      </Rewrite>`,
    PropertiesRewritePolicy: `
      <Rewrite name="rewrite">
        <AppenderRef ref="console"/>
        <PropertiesRewritePolicy>
          <Property name="region">eu</Property>
        </PropertiesRewritePolicy>
      </Rewrite>`,
    LoggerNameLevelRewritePolicy: `
      <Rewrite name="rewrite">
        <AppenderRef ref="console"/>
        <LoggerNameLevelRewritePolicy logger="noisy">
          <KeyValuePair key="ERROR" value="WARN"/>
        </LoggerNameLevelRewritePolicy>
      </Rewrite>`,
  },
  'network.md': {
    Socket: `
      <Socket name="logstash" host="localhost" port="4560">
        <JsonTemplateLayout/>
      </Socket>`,
    Syslog:
      '<Syslog name="syslog" host="localhost" port="514" protocol="UDP" format="RFC5424" appName="shop"/>',
    Gelf: '<Gelf name="graylog" host="localhost" port="12201"/>',
    Elasticsearch: '<Elasticsearch name="search" url="http://localhost:9200" index="logs-shop"/>',
    Kafka: `
      <Kafka name="kafka" topic="logs">
        <JsonTemplateLayout/>
        <Property name="bootstrap.servers">localhost:9092</Property>
      </Kafka>`,
  },
  'http.md': {
    Http: `
      <Http name="http" url="https://logs.example.com/events">
        <JsonTemplateLayout/>
      </Http>`,
  },
  'opentelemetry.md': {
    Otlp: '<Otlp name="otlp" url="http://localhost:4318/v1/logs"/>',
  },
  'loki.md': {
    Loki: `
      <Loki name="loki" url="http://localhost:3100">
        <Label name="service_name" value="shop"/>
      </Loki>`,
  },
  'sentry.md': {
    Sentry: '<Sentry name="sentry" minimumEventLevel="error"/>',
  },
  'stores.md': {
    JDBC: `
      <JDBC name="db" tableName="events">
        <DriverManager connectionString="jdbc:postgresql://localhost/shop"/>
        <Column name="logged_at" isEventTimestamp="true"/>
        <Column name="message" pattern="%m"/>
      </JDBC>`,
    JPA: '<JPA name="db" entityClassName="LogRow" persistenceUnitName="logs"/>',
    NoSql: `
      <NoSql name="documents">
        <MongoDb connection="mongodb://localhost/shop.log"/>
      </NoSql>`,
    JMS: '<JMS name="queue" providerURL="stomp://localhost:61613" destinationBindingName="logs"/>',
    SMTP: '<SMTP name="mail" from="shop@example.com" to="ops@example.com" smtpHost="localhost"/>',
    Flume: `
      <Flume name="flume">
        <Agent host="localhost" port="8800"/>
      </Flume>`,
  },
  'patterns.md': {
    PatternLayout: '<PatternLayout pattern="%d %-5p %c - %m%n"/>',
    MarkerPatternSelector: `
      <PatternLayout>
        <MarkerPatternSelector defaultPattern="%m%n">
          <PatternMatch key="AUDIT" pattern="%d AUDIT %m%n"/>
        </MarkerPatternSelector>
      </PatternLayout>`,
    LevelPatternSelector: `
      <PatternLayout>
        <LevelPatternSelector defaultPattern="%m%n">
          <PatternMatch key="ERROR" pattern="%l %m%n"/>
        </LevelPatternSelector>
      </PatternLayout>`,
  },
  'console.md': {
    PrettyLayout: '<PrettyLayout/>',
    PinoLayout: '<PinoLayout/>',
  },
  'json-layouts.md': {
    JsonTemplateLayout: `
      <JsonTemplateLayout>
        <EventTemplateAdditionalField key="service.name" value="shop"/>
      </JsonTemplateLayout>`,
    LogstashEncoder: `
      <LogstashEncoder>
        <customFields>{"app":"shop"}</customFields>
      </LogstashEncoder>`,
    LoggingEventCompositeJsonEncoder: `
      <LoggingEventCompositeJsonEncoder>
        <providers>
          <timestamp/>
          <logLevel/>
          <message/>
        </providers>
      </LoggingEventCompositeJsonEncoder>`,
    LogstashAccessEncoder: '<LogstashAccessEncoder/>',
    JsonEncoder: '<JsonEncoder/>',
    EcsLayout: '<EcsLayout serviceName="shop"/>',
    StructuredLogLayout: '<StructuredLogLayout format="ecs"/>',
    JsonLayout: '<JsonLayout compact="true" eventEol="true" properties="true"/>',
    LogstashLayout: '<LogstashLayout/>',
    GelfLayout: '<GelfLayout host="shop-1"/>',
  },
  'text-layouts.md': {
    RFC5424Layout: '<RFC5424Layout appName="shop" facility="LOCAL0"/>',
    SyslogLayout: '<SyslogLayout facility="LOCAL0"/>',
    CsvLogEventLayout: '<CsvLogEventLayout format="Excel"/>',
    CsvParameterLayout: '<CsvParameterLayout/>',
    HtmlLayout: '<HtmlLayout title="Shop"/>',
    XmlLayout: '<XmlLayout properties="true"/>',
    YamlLayout: '<YamlLayout properties="true"/>',
    MessageLayout: '<MessageLayout/>',
  },
  'filters.md': {
    Filters: `
      <Filters>
        <MarkerFilter marker="AUDIT" onMatch="ACCEPT" onMismatch="NEUTRAL"/>
        <ThresholdFilter level="warn"/>
      </Filters>`,
    ThresholdFilter: '<ThresholdFilter level="warn"/>',
    LevelMatchFilter: '<LevelMatchFilter level="error"/>',
    LevelRangeFilter: '<LevelRangeFilter minLevel="warn" maxLevel="info"/>',
    MarkerFilter: '<MarkerFilter marker="AUDIT"/>',
    NoMarkerFilter: '<NoMarkerFilter/>',
    RegexFilter: '<RegexFilter regex=".*healthz.*" onMatch="DENY" onMismatch="NEUTRAL"/>',
    StringMatchFilter: '<StringMatchFilter text="healthz" onMatch="DENY" onMismatch="NEUTRAL"/>',
    ThreadContextMapFilter: `
      <ThreadContextMapFilter>
        <KeyValuePair key="tenant" value="acme"/>
      </ThreadContextMapFilter>`,
    MutableThreadContextMapFilter:
      '<MutableThreadContextMapFilter configLocation="debug-users.json" pollInterval="10"/>',
    MapFilter: `
      <MapFilter>
        <KeyValuePair key="action" value="login"/>
      </MapFilter>`,
    DynamicThresholdFilter: `
      <DynamicThresholdFilter key="user" defaultThreshold="OFF" onMatch="ACCEPT" onMismatch="NEUTRAL">
        <KeyValuePair key="ann" value="DEBUG"/>
      </DynamicThresholdFilter>`,
    TimeFilter: '<TimeFilter start="06:00:00" end="22:00:00"/>',
    BurstFilter: '<BurstFilter level="info" rate="20" maxBurst="200"/>',
    DenyAllFilter: '<DenyAllFilter/>',
    SamplingFilter: '<SamplingFilter strategy="probabilistic" rate="0.1"/>',
    DuplicateMessageFilter: '<DuplicateMessageFilter allowedRepetitions="2" window="1m" summary="true"/>',
  },
  'security.md': {
    Redaction: '<Redaction keys="password, *token"/>',
  },
  'logging.md': {
    HostEnricher: '<HostEnricher/>',
    ProcessEnricher: '<ProcessEnricher/>',
    ThreadEnricher: '<ThreadEnricher/>',
    EnvironmentEnricher: '<EnvironmentEnricher/>',
    FieldEnricher: '<FieldEnricher key="service" value="shop"/>',
    FunctionEnricher: '<FunctionEnricher function="tenantFields"/>',
  },
  'admin.md': {
    Admin: '<Admin port="9090" authorize="isOperator"/>',
  },
  'requests.md': {
    ConsoleBridge: '<ConsoleBridge/>',
  },
};

/** Each element's example, without the indentation that it has here, and its guide. */
export const EXAMPLES = new Map(
  Object.entries(BY_GUIDE).flatMap(([guide, examples]) =>
    Object.entries(examples).map(
      ([id, xml]) => [id, { guide, xml: xml.replace(/^ {6}/gm, '').trim() }] as const,
    ),
  ),
);
