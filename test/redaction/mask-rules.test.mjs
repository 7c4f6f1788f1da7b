import { expect } from 'chai';
import {
  configure,
  definePlugin,
  getLogger,
  MDC,
  registerObject,
  registerPlugin,
  statusLogger,
} from 'logwright';
import { complaints, lines, problemsOf, usePattern, xmlOf, fileOf } from '../support/logging.mjs';

const log = getLogger('app');
const redaction = (rules) => `<Redaction keys="password" mask="#">${rules}</Redaction>`;

describe('a <MaskRule>', () => {
  it('keeps the last characters, wherever the value is, and masks a short one whole', () => {
    usePattern('%m %X%n', { top: redaction('<MaskRule keys="card" paths="user.phone" keepLast="4"/>') });
    const card = '4111111111111234';
    log.info('a', { card, user: { phone: 4930123456, card: '1234567' }, cards: { card: { number: card } } });
    log.info('card={} and {card}', card);
    log.info('with {card}', card);
    MDC.run({ card }, () => log.info(`{"card":"${card}"} password=${card}`));
    expect(lines()).to.deep.equal([
      'a card=****1234 user={"phone":"****3456","card":"#"} cards={"card":"#"} {}',
      'card=****1234 and {card} {}',
      'with ****1234 {}',
      '{"card":"****1234"} password=# {card=****1234}',
    ]);
  });

  it('asks a function once for a value, and masks whole if that throws', () => {
    const remove = registerObject('domain', (value, key) => `${key}@${value.split('@')[1].toUpperCase()}!`);
    usePattern('%m%n', {
      top: `${redaction('<MaskRule keys="email" function="domain"/>')}<FieldEnricher key="n" value="1"/>`,
    });
    log.info('email={email}', 'ann@shop.example');
    log.info('x', { email: 'ann' });
    remove();
    expect(lines()).to.deep.equal(['email=email@SHOP.EXAMPLE! n=1', 'x n=1 email=#']);
    expect(complaints().join()).to.contain('<MaskRule>').and.not.contain('ann');
  });

  it('is refused without a target, and without exactly one way to mask', () => {
    for (const attributes of ['keepLast="4"', 'keys="a"', 'keys="a" keepLast="4" function="f"'])
      expect(problemsOf(xmlOf(fileOf(), { top: redaction(`<MaskRule ${attributes}/>`) })).join()).to.contain(
        'error:',
      );
  });
});

describe('redaction', () => {
  it('covers the status log, and the errors in it', () => {
    const append = () => {
      throw Object.assign(new Error('refused password=hunter2'), { password: 'hunter2' });
    };
    const remove = registerPlugin(
      definePlugin({ kind: 'appender', name: 'Own', create: () => ({ append }) }),
    );
    configure({ xml: xmlOf('<Own name="out"/>', { top: redaction('') }) });
    remove();
    log.info('x');
    const { message, error } = statusLogger.entries().at(-1);
    expect(message).to.equal('cannot write events: refused password=#');
    expect(error).to.include({ message: 'refused password=#', password: '#' });
    expect(error.stack).not.to.contain('hunter2');
  });
});
