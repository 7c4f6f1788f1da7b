<Configuration>
  <Appenders>
    <Console name="out"><PatternLayout pattern="%m%n"/></Console>
    <Console name="errors" target="SYSTEM_ERR"><PatternLayout pattern="%p %m%n"/></Console>
    <RollingFile name="file" fileName="logs/app.log" filePattern="logs/app-%i.log" locking="true">
      <PatternLayout pattern="%m%n"/>
      <SizeBasedTriggeringPolicy size="2KB"/>
      <DefaultRolloverStrategy fileIndex="nomax"/>
    </RollingFile>
  </Appenders>
  <Loggers>
    <Root level="info">
      <AppenderRef ref="out"/>
      <AppenderRef ref="errors" level="error"/>
      <AppenderRef ref="file"/>
    </Root>
  </Loggers>
</Configuration>
