import { expect } from 'chai';
import { problemsOf } from '../../support/logging.mjs';

/** Each mistake, a text that has it, and the place and the message that the user is given. */
const MISTAKES = [
  [
    'a missing closing quote',
    '<a>\n  <b name="x level="info"/>\n</a>',
    '2:21 error: in <b>, an attribute should read name="value"; is a quote missing here or just before?',
  ],
  [
    'a missing quote that runs to the end',
    '<a>\n  <b name="x/>\n</a>',
    '2:6 error: in <b>, an attribute should read name="value"; is a quote missing here or just before?',
  ],
  [
    'a missing quote that runs into the next tag',
    '<a>\n  <b name="x/>\n  <c d="e"/>\n</a>',
    '3:9 error: in <b>, an attribute should read name="value"; is a quote missing here or just before?',
  ],
  [
    'a value without quotes',
    '<a>\n  <b name=x/>\n</a>',
    '2:6 error: in <b>, an attribute should read name="value"; is a quote missing here or just before?',
  ],
  [
    'an attribute without a value',
    '<a>\n  <b name/>\n</a>',
    '2:6 error: in <b>, an attribute should read name="value"; is a quote missing here or just before?',
  ],
  [
    'typographic quotes',
    '<a>\n  <b name=“x”/>\n</a>',
    '2:6 error: a value in <b> has typographic quotes; use straight ones: "',
  ],
  [
    'an attribute that is given twice',
    '<a>\n  <b c="1"\n     c="2"/>\n</a>',
    '3:6 error: the attribute "c" is given twice',
  ],
  [
    'a tag without its >',
    '<a>\n  <b c="1"\n  <d/>\n</a>',
    '3:3 error: the tag <b> is not closed with > or />',
  ],
  ['a file cut within a tag', '<a>\n  <b c="1"', '2:11 error: the tag <b> is not closed with > or />'],
  [
    'a file cut between tags',
    '<a>\n  <b>\n    <c/>',
    '2:3 error: <b> is never closed; is the file cut short?',
  ],
  ['a file cut within an end tag', '<a>\n</a', '2:4 error: the tag </a> is not closed with > or />'],
  ['an unclosed comment', '<a>\n  <!-- note\n</a>', '2:3 error: this comment is never closed with -->'],
  [
    'a comment that only looks closed',
    '<a>\n  <!-->\n</a>',
    '2:3 error: this comment is never closed with -->',
  ],
  [
    'an unclosed CDATA section',
    '<a>\n  <![CDATA[ x\n</a>',
    '2:3 error: this CDATA section is never closed with ]]>',
  ],
  [
    'an unclosed instruction',
    '\n<?xml version="1.0">\n<a/>',
    '2:1 error: this instruction is never closed with ?>',
  ],
  ['an unclosed DOCTYPE', '\n<!DOCTYPE a [\n', '2:1 error: this DOCTYPE is never closed'],
  [
    'an unclosed quotation in a DOCTYPE',
    '<!DOCTYPE a SYSTEM "x>\n<a/>',
    '1:20 error: this quotation is never closed with "',
  ],
  ['a wrong end tag', '<a>\n  <b>\n  </c>\n</a>', '3:3 error: found </c>, but <b> from line 2 is still open'],
  [
    'an end tag in another letter case',
    '<a>\n</A>',
    '2:1 error: found </A>, but <a> from line 1 is still open',
  ],
  ['a stray end tag', '<a/>\n</a>', '2:1 error: </a> closes nothing'],
  ['an end tag with an attribute', '<a>\n</a b="1">', '2:1 error: the closing tag should read </a>'],
  ['an end tag with two slashes', '<a>\n</a/>', '2:1 error: the closing tag should read </a>'],
  ['a second root', '<a/>\n<b/>', '2:1 error: <b> stands after the end of the root element'],
  [
    'a less-than sign in text',
    '<a>\n  1 < 2\n</a>',
    '2:5 error: this < starts no tag; write &lt; for a less-than sign',
  ],
  [
    'a declaration outside a DOCTYPE',
    '<a>\n  <!ENTITY e "x">\n</a>',
    '2:3 error: this < starts no tag; write &lt; for a less-than sign',
  ],
  [
    'an undeclared entity in text',
    '<a>\n  <b c="&amp;"/><!-- &nbsp; --><![CDATA[&nbsp;]]>&nbsp;\n</a>',
    '2:50 error: &nbsp; is not a declared entity; write &amp; for an ampersand',
  ],
  [
    'an undeclared entity in an attribute',
    '<a>\n  <b c="1" d="&nbsp;"/>\n</a>',
    '2:12 error: &nbsp; is not a declared entity; write &amp; for an ampersand',
  ],
  [
    'a reference to no character',
    '<a>\n  <b>&#x110000;</b>\n</a>',
    '2:6 error: &#x110000; is not a character',
  ],
  [
    'an entity with markup',
    '<!DOCTYPE a [<!ENTITY e "<b/>">]>\n<a>&e;</a>',
    '2:4 error: &e; holds markup, which only an include can bring in',
  ],
  ['a file without an element', '<!-- nothing -->', '1:1 error: the file is not XML: it has no element'],
  ['a file of white space', ' \n', '1:1 error: the file is empty'],
  ['text after the root', '<a/>\n  left over', '2:3 warning: text outside the root element is ignored'],
];

describe('malformed XML', () => {
  for (const [mistake, xml, problem] of MISTAKES)
    it(`is reported at its place: ${mistake}`, () => expect(problemsOf(xml)).to.include(problem));
});
