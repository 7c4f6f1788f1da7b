// fast-xml-parser accepts a wrong end tag, a missing quote and a file that is cut short. A reload must refuse
// all of those, or a half-saved file would replace a working configuration. Its own validator is deprecated
// and reports a cut file at line 1, so the text is checked here before it is parsed.
import { locateAttributes, NAME } from './attribute-positions';
import { XML_LIMITS, XmlError } from './limits';

/** A text that has passed the checks. */
export interface CheckedXml {
  /**
   * The text for the parser, with every offset unchanged. The DOCTYPE and the processing instructions are
   * blanked, because the parser throws if one declares an external entity or holds a lone quote.
   */
  readonly text: string;
  /** The DOCTYPE as it was written, or `''`. */
  readonly doctype: string;
}

interface OpenTag {
  readonly name: string;
  readonly offset: number;
}

const MARKUP = new RegExp(
  String.raw`<(?:(/?)(${NAME})|!--|!\[CDATA\[|\?|![Dd][Oo][Cc][Tt][Yy][Pp][Ee]|)`,
  'g',
);
const TAG_END = /\s*(\/?)>/y;

/** The end and the name of each kind of section whose content is not markup, by its start. */
const SECTIONS: Readonly<Record<string, readonly [closer: string, what: string]>> = {
  '<!--': ['-->', 'comment'],
  '<![CDATA[': [']]>', 'CDATA section'],
  '<?': ['?>', 'instruction'],
};

function endOfSection(text: string, start: number, opener: string): number {
  const [closer, what] = SECTIONS[opener] ?? [opener, 'quotation'];
  const end = text.indexOf(closer, start + opener.length);
  if (end < 0) throw new XmlError(start, `this ${what} is never closed with ${closer}`);
  return end + closer.length;
}

function endOfDoctype(text: string, start: number): number {
  const delimiter = /<!--|["'[\]>]/g;
  delimiter.lastIndex = start;
  let inSubset = false;
  for (let match = delimiter.exec(text); match; match = delimiter.exec(text)) {
    const [found] = match;
    if (found === '>' && !inSubset) return delimiter.lastIndex;
    if (found === '[' || found === ']') inSubset = found === '[';
    else if (found !== '>') delimiter.lastIndex = endOfSection(text, match.index, found);
  }
  throw new XmlError(start, 'this DOCTYPE is never closed');
}

/** Explains why a tag goes on at `end` with neither an attribute nor a `>`. */
function brokenTag(text: string, end: number, tag: string): XmlError {
  const rest = text.slice(end, end + 200);
  const offset = end + Math.max(0, rest.search(/\S/));
  if (rest.trim() === '' || rest.trim().startsWith('<'))
    return new XmlError(offset, `the tag <${tag}> is not closed with > or />`);
  if (/^\s*[\w:.-]+\s*=\s*[\u201c\u201d\u201e\u2018\u2019]/.test(rest))
    return new XmlError(offset, `a value in <${tag}> has typographic quotes; use straight ones: "`);
  return new XmlError(
    offset,
    `in <${tag}>, an attribute should read name="value"; is a quote missing here or just before?`,
  );
}

/** Checks that the tags balance, under one root and within the limits. */
class Nesting {
  private readonly open: OpenTag[] = [];
  private count = 0;

  constructor(private readonly text: string) {}

  get isOutsideRoot(): boolean {
    return this.open.length === 0;
  }

  /** Checks the tag that starts at `offset`, and returns the offset just after it. */
  checkTag(offset: number, slash: string, name: string): number {
    const { offsets, end } = locateAttributes(this.text, offset + `<${slash}${name}`.length, slash + name);
    TAG_END.lastIndex = end;
    const [ending, empty] = TAG_END.exec(this.text) ?? [];
    if (ending === undefined) throw brokenTag(this.text, end, slash + name);
    if (slash && (empty || offsets.size > 0))
      throw new XmlError(offset, `the closing tag should read </${name}>`);
    if (!slash) this.enter({ name, offset });
    if (slash || empty) this.leave({ name, offset });
    return end + ending.length;
  }

  checkEnd(): void {
    const unclosed = this.open.at(-1);
    if (unclosed)
      throw new XmlError(unclosed.offset, `<${unclosed.name}> is never closed; is the file cut short?`);
    if (this.count === 0)
      throw new XmlError(
        0,
        this.text.trim() === '' ? 'the file is empty' : 'the file is not XML: it has no element',
      );
  }

  private enter(tag: OpenTag): void {
    const { name, offset } = tag;
    if (this.open.length >= XML_LIMITS.depth)
      throw new XmlError(offset, `elements are nested more than ${XML_LIMITS.depth} deep`, 'limit');
    if (++this.count > XML_LIMITS.elements)
      throw new XmlError(offset, `the file is over the limit of ${XML_LIMITS.elements} elements`, 'limit');
    if (this.count > 1 && this.isOutsideRoot)
      throw new XmlError(offset, `<${name}> stands after the end of the root element`);
    this.open.push(tag);
  }

  private leave({ name, offset }: OpenTag): void {
    const parent = this.open.pop();
    if (!parent) throw new XmlError(offset, `</${name}> closes nothing`);
    if (parent.name === name) return;
    const line = this.text.slice(0, parent.offset).split('\n').length;
    throw new XmlError(offset, `found </${name}>, but <${parent.name}> from line ${line} is still open`);
  }
}

/** Throws an `XmlError` at the first mistake in the markup. `onStrayText` is told of text outside the root. */
export function checkWellFormed(text: string, onStrayText: (offset: number) => void): CheckedXml {
  const nesting = new Nesting(text);
  let [blanked, doctype, end] = ['', '', 0];
  const checkText = (from: number, to: number): void => {
    // Old Windows editors end a file with Ctrl-Z.
    const index = nesting.isOutsideRoot ? text.slice(from, to).search(/[^\s\x1a]/) : -1;
    if (index >= 0) onStrayText(from + index);
  };
  const blank = (from: number, to: number): void => {
    blanked += `${text.slice(blanked.length, from)}${'<?'.padEnd(to - from - 2)}?>`;
  };
  MARKUP.lastIndex = 0;
  for (let match = MARKUP.exec(text); match; match = MARKUP.exec(text)) {
    const { 0: opener, 1: slash = '', 2: name, index: offset } = match;
    checkText(end, offset);
    if (opener === '<') throw new XmlError(offset, 'this < starts no tag; write &lt; for a less-than sign');
    if (name !== undefined) end = nesting.checkTag(offset, slash, name);
    else if (opener in SECTIONS) {
      end = endOfSection(text, offset, opener);
      if (opener === '<?') blank(offset, end);
      if (opener === '<![CDATA[') checkText(offset + opener.length, end - ']]>'.length);
    } else {
      end = endOfDoctype(text, offset);
      doctype = text.slice(offset, end);
      blank(offset, end);
    }
    MARKUP.lastIndex = end;
  }
  checkText(end, text.length);
  nesting.checkEnd();
  return { text: blanked + text.slice(blanked.length), doctype };
}
