import { expect } from 'chai';
import { problemsOf, xmlOf } from '../../support/logging.mjs';
import { use } from '../network/servers.mjs';

// What needs the driver is tested in test/servers/messaging.
describe('Kafka, without its driver,', () => {
  const kafka = (attributes, inside = '') => `<Kafka name="out" topic="logs" ${attributes}>${inside}</Kafka>`;
  const problems = (...parts) => problemsOf(xmlOf(kafka(...parts))).join('\n');
  const BROKER = 'bootstrapServers="127.0.0.1"';

  it('passes a check, and says what to install when it is used', () => {
    expect(
      problems('syncSend="false"', '<Property name="bootstrap.servers">127.0.0.1:9092</Property>'),
    ).to.equal('');
    expect(() => use(kafka(BROKER))).to.throw('npm install @platformatic/kafka');
  });

  it('reports settings that cannot work', () => {
    expect(problems('')).to.include('needs bootstrapServers');
    expect(problems(BROKER, '<Property name="acks">2</Property>')).to.include('"2" is not one of all, 1, 0');
    expect(problems(`${BROKER} securityProtocol="SASL_SSL"`)).to.include('SASL needs a username');
    expect(problems(`${BROKER} securityProtocol="PLAINTEXT"`, '<Ssl/>')).to.include('does not encrypt');
  });

  it('does not repeat a login that it cannot read', () => {
    const said = problems(
      BROKER,
      '<Property name="sasl.jaas.config">Module required password=hunter2;</Property>',
    );
    expect(said).to.include('quoted username and password').and.not.to.include('hunter2');
  });
});
