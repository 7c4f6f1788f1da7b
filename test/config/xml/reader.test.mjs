import { expect } from 'chai';
import fc from 'fast-check';
import { XMLParser } from 'fast-xml-parser';
import { Problems } from '../../../dist/config/problems.js';
import { parseXml } from '../../../dist/config/xml/parse.js';
import { runScript } from '../../support/process.mjs';

const RUNS = { seed: 20240309, numRuns: 400 };
const ENTITIES = ['&lt;', '&gt;', '&amp;', '&quot;', '&apos;', '&#65;', '&#x65e5;'];

const textOf = (...units) =>
  fc.string({ unit: fc.constantFrom(...'ab %${}=/é日😀', ...units), maxLength: 8 });
const name = fc.stringMatching(/^[a-wA-W][a-z0-9.-]{0,4}$/);
const space = fc.constantFrom(' ', '\n  ', '\t');
const value = fc.oneof(
  textOf(...ENTITIES, "'", '>').map((text) => `"${text}"`),
  textOf(...ENTITIES, '"').map((text) => `'${text}'`),
);
const attributes = fc
  .uniqueArray(fc.tuple(name, space, value), { selector: ([key]) => key, maxLength: 3 })
  .map((all) => all.map(([key, gap, quoted]) => `${gap}${key}=${quoted}`).join(''));

const { element: document } = fc.letrec((tie) => ({
  element: fc
    .tuple(name, attributes, fc.option(fc.array(tie('content'), { maxLength: 4 })))
    .map(([tag, given, inside]) =>
      inside ? `<${tag}${given}>${inside.join('')}</${tag} >` : `<${tag}${given}/>`,
    ),
  content: fc.oneof(
    { maxDepth: 4 },
    textOf(...ENTITIES, '\n', '>', '"'),
    textOf('<', '&amp;', '\n').map((text) => `<![CDATA[${text}]]>`),
    textOf('<b>', '&', '"').map((text) => `<!--${text}-->`),
    fc.constant('<?target data?>'),
    { arbitrary: tie('element'), weight: 3 },
  ),
}));

const reference = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  ignorePiTags: true,
  parseTagValue: false,
  trimValues: false,
  htmlEntities: true,
});

function theirs({ ':@': given = {}, ...rest }) {
  const [[tag, contents]] = Object.entries(rest);
  const text = contents.map((each) => each['#text'] ?? '').join('');
  return {
    tag,
    given,
    text: text.trim(),
    children: contents.filter((each) => !('#text' in each)).map(theirs),
  };
}

function ours(node) {
  const given = Object.fromEntries(node.attributes.map((each) => [each.name, each.value]));
  return { tag: node.name, given, text: node.text, children: node.children.map(ours) };
}

const read = (xml) => parseXml(xml, 'a.xml', new Problems());

describe('the XML reader', () => {
  it('expands entities and joins text as fast-xml-parser does when left to itself', () => {
    fc.assert(
      fc.property(document, (xml) => void expect(ours(read(xml))).to.eql(theirs(reference.parse(xml)[0]))),
      RUNS,
    );
  });

  it('reads what fast-xml-parser alone would refuse or rename', () => {
    const xml = `<?note it's ?><!doctype a [<!ENTITY e SYSTEM "b.txt">]>
      <constructor __proto__="<?x?>" toString="<!--"><prototype/><valueOf>a<?b "?>c</valueOf></constructor>`;
    const root = read(xml);
    expect([root, ...root.children].map((node) => [node.name, node.text])).to.eql([
      ['constructor', ''],
      ['prototype', ''],
      ['valueOf', 'ac'],
    ]);
    expect(root.attributes.map((each) => [each.name, each.value])).to.eql([
      ['__proto__', '<?x?>'],
      ['toString', '<!--'],
    ]);
  });

  it('gives a tree or a problem for any damaged text, and never throws', () => {
    const damage = fc.constantFrom('', ...'<>/"\'=&?![ ', '<!--', '-->', ']]>', '<?', '<!DOCTYPE a>', '</a>');
    fc.assert(
      fc.property(document, fc.nat(), damage, (xml, place, inserted) => {
        const at = place % xml.length;
        const problems = new Problems();
        const root = parseXml(xml.slice(0, at) + inserted + xml.slice(at + 1), 'a.xml', problems);
        expect(problems.errors > 0).to.equal(root === undefined);
      }),
      RUNS,
    );
  });

  it('is not loaded by a program that reads no XML', async () => {
    const { stdout } = await runScript(`
      const loaded = () => Object.keys(require.cache).some((path) => path.includes('fast-xml-parser'));
      log.debug('The default configuration');
      lw.configure({ config: { loggers: [] } });
      const before = loaded();
      lw.checkConfiguration({ xml: '<Configuration/>' });
      console.log(before, loaded());`);
    expect(stdout).to.equal('false true\n');
  });

  it('refuses a file that is cut short anywhere', () => {
    fc.assert(
      fc.property(document, fc.nat(), (xml, cut) => {
        const start = xml.slice(0, cut % xml.length);
        expect(read(start)).to.equal(undefined);
      }),
      RUNS,
    );
  });

  it('gives each element and attribute the place where it is written', () => {
    fc.assert(
      fc.property(document, (xml) => {
        const from = ({ line, column }) => xml.split('\n')[line - 1].slice(column - 1);
        for (const pending = [read(xml)]; pending.length > 0;) {
          const node = pending.pop();
          expect(from(node.at).startsWith(`<${node.name}`)).to.equal(true);
          for (const each of node.attributes)
            expect(from(each.at).startsWith(`${each.name}=`)).to.equal(true);
          pending.push(...node.children);
        }
      }),
      RUNS,
    );
  });
});
