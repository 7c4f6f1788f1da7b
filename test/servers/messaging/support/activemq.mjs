import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Daemon, freePort, PASSWORD } from '../../support/daemon.mjs';

const HOME = '/usr/share/activemq';

function brokerXml(port) {
  return `<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
      xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans-2.0.xsd
        http://activemq.apache.org/schema/core http://activemq.apache.org/schema/core/activemq-core.xsd">
    <broker xmlns="http://activemq.apache.org/schema/core" useJmx="false" brokerName="test" dataDirectory="data">
      <persistenceAdapter><kahaDB directory="data" journalMaxFileLength="4mb" journalDiskSyncStrategy="never"/></persistenceAdapter>
      <plugins>
        <simpleAuthenticationPlugin>
          <users><authenticationUser username="logger" password="${PASSWORD}" groups="users"/></users>
        </simpleAuthenticationPlugin>
        <authorizationPlugin><map><authorizationMap><authorizationEntries>
          <authorizationEntry queue="logs.&gt;" read="users" write="users" admin="users"/>
          <authorizationEntry topic="&gt;" read="users" write="users" admin="users"/>
        </authorizationEntries></authorizationMap></map></authorizationPlugin>
      </plugins>
      <transportConnectors><transportConnector uri="stomp://127.0.0.1:${port}?wireFormat.maxDataLength=100000"/></transportConnectors>
    </broker>
  </beans>`;
}

/**
 * Debian's ActiveMQ, with a STOMP connector and the account `logger`, which may use the queues `logs.*` and
 * any topic.
 */
export async function startActiveMq() {
  const server = new Daemon(await freePort());
  const { folder } = server;
  writeFileSync(join(folder, 'broker.xml'), brokerXml(server.port));
  const args = [
    ...['-Xmx256m', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'],
    ...[`-Dactivemq.home=${HOME}`, `-Dactivemq.base=${folder}`, `-Djava.io.tmpdir=${folder}`],
    ...['-jar', `${HOME}/bin/activemq.jar`, 'start', `xbean:file:${folder}/broker.xml`],
  ];
  server.start = () => server.launch('java', args);
  await server.start();
  return server;
}
