<Configuration>
  <Redaction keys="card"/>
  <Appenders>
    <Console name="console"><PatternLayout pattern="%p %c [%X{requestId}] %m%n"/></Console>
  </Appenders>
  <Loggers><Root level="info"><AppenderRef ref="console"/></Root></Loggers>
</Configuration>
