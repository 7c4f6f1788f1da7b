import { expect } from 'chai';
import { captureRecords } from '../../support/records.mjs';
import { composite } from './logstash/encoders.mjs';
import { log, problemsOfLayout } from './json-records.mjs';

const MEMBERS =
  '"id":1234567890123456789,"deep":{"list":[-9007199254740993,1.5,true,"1234567890123456789"],"__proto__":7}';

function lineOf(layout) {
  const records = captureRecords(layout);
  log.info('hello');
  return records[0];
}

describe("a large integer in the configuration's JSON", () => {
  const layouts = {
    customFields: `<LogstashEncoder customFields='{${MEMBERS}}'/>`,
    'the pattern provider': composite(`<pattern><pattern>{${MEMBERS}}</pattern></pattern>`),
    eventTemplate: `<JsonTemplateLayout eventTemplate='{${MEMBERS}}'/>`,
    "LogstashLayout's template": `<LogstashLayout eventTemplate='{${MEMBERS}}'/>`,
    'an additional field': `<JsonTemplateLayout><EventTemplateAdditionalField key="more" format="JSON" value='{${MEMBERS}}'/></JsonTemplateLayout>`,
  };
  for (const [place, layout] of Object.entries(layouts))
    it(`keeps its digits in ${place}`, () => void expect(lineOf(layout)).to.include(MEMBERS));

  const resolver = (members) => `<JsonTemplateLayout eventTemplate='{"n":{"$resolver":${members}}}'/>`;

  it('can start a counter', () => {
    expect(lineOf(resolver('"counter","start":9223372036854775807'))).to.include(':9223372036854775807}');
  });

  it('is named where it does not belong', () => {
    expect(problemsOfLayout(resolver('"mdc","key":9007199254740993'))).to.include('"key" must be a string');
    expect(problemsOfLayout(resolver('9007199254740993'))).to.include('unknown resolver "9007199254740993"');
  });
});
