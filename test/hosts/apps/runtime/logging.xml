<Configuration monitorInterval="0.05">
  <Redaction keys="card"/>
  <Appenders>
    <Console name="console">
      <PatternLayout pattern="%p %c %X %m%ex{short.message}%n"/>
    </Console>
    <RollingFile name="file" fileName="logs/app.jsonl" filePattern="logs/app-%i.jsonl.gz" immediateFlush="false">
      <JsonTemplateLayout/>
      <SizeBasedTriggeringPolicy size="1MB"/>
    </RollingFile>
  </Appenders>
  <Loggers>
    <Logger name="bulk" additivity="false"><AppenderRef ref="file"/></Logger>
    <Root level="info"><AppenderRef ref="console"/><AppenderRef ref="file"/></Root>
  </Loggers>
</Configuration>
