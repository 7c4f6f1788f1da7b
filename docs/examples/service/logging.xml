<Configuration monitorInterval="2">
  <Admin port="${env:ADMIN_PORT:-9090}" token="${sys:admin.token}"/>
  <ConsoleBridge logger="server.console"/>
  <Redaction keys="card"/>

  <Appenders>
    <Console name="console">
      <PatternLayout pattern="%d{HH:mm:ss.SSS} %highlight{%-5p} %-14c %enc{%notEmpty{[%.-8X{requestId}] }%m}{CONTROL}%n%enc{%ex{filters(node:internal)}}{INDENT}"/>
    </Console>
    <File name="json" fileName="logs/shop.jsonl" immediateFlush="false">
      <JsonTemplateLayout/>
    </File>
    <File name="access" fileName="logs/access.log">
      <PatternLayout pattern="%m%n" alwaysWriteExceptions="false" alwaysWriteFields="false"/>
    </File>
  </Appenders>

  <Loggers>
    <Logger name="http.access">
      <AppenderRef ref="access"/>
    </Logger>
    <Logger name="shop.db" level="info"/>
    <Logger name="server" additivity="false">
      <AppenderRef ref="console"/>
      <AppenderRef ref="json"/>
    </Logger>
    <Root level="info">
      <!-- The files get everything. The console gets the requests that failed or were slow, and a tenth of the rest. -->
      <AppenderRef ref="console">
        <SamplingFilter name="requests" strategy="tail" rate="0.1" slow="250ms" annotate="false"/>
      </AppenderRef>
      <AppenderRef ref="json"/>
    </Root>
  </Loggers>
</Configuration>
