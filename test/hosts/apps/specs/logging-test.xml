<Configuration>
  <Appenders>
    <Console name="console" useConsole="true"><PatternLayout pattern="%p %c %m%n"/></Console>
  </Appenders>
  <Loggers><Root level="info"><AppenderRef ref="console"/></Root></Loggers>
</Configuration>
