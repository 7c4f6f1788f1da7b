// The program that the bundlers are given. It uses the parts of the package that are loaded on demand.
import { configure, getLogger, MDC, shutdown } from 'logwright';
import { adminHandler } from 'logwright/admin';
import { createServer } from 'node:http';

const log = getLogger('app');

configure({
  xml: `<configuration>
    <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
      <encoder><pattern>%level %logger %msg%n</pattern></encoder>
    </appender>
    <root level="info"><appender-ref ref="out"/></root>
  </configuration>`,
});
log.info('From {}', 'Logback');

configure({
  xml: `<Configuration>
    <Appenders>
      <Console name="out"><PatternLayout pattern="%d{XXX}{Asia/Tokyo} %p %X{id} %m%n"/></Console>
      <RollingFile name="file" fileName="app.json" filePattern="app-%i.json.gz">
        <JsonTemplateLayout/>
        <SizeBasedTriggeringPolicy size="1MB"/>
      </RollingFile>
    </Appenders>
    <Loggers><Root level="info"><AppenderRef ref="out"/><AppenderRef ref="file"/></Root></Loggers>
  </Configuration>`,
});
MDC.run({ id: 'r-1' }, () => log.warn('Order {Id}', 7));

const server = createServer(adminHandler({ authorize: () => true })).listen(0, '127.0.0.1', async () => {
  const page = await (await fetch(`http://127.0.0.1:${server.address().port}/`)).text();
  log.info('The admin page has its script: {}', page.includes('sessionStorage'));
  server.close();
  await shutdown();
});
