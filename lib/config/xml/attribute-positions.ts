import { XML_LIMITS, XmlError } from './limits';

const NAME_START = String.raw`A-Za-z_:\u00c0-\u1fff\u3040-\ud7ff`;

/** The pattern of a whole element name or attribute name. */
export const NAME = String.raw`[${NAME_START}][${NAME_START}\d.-]*(?![${NAME_START}\d.-])`;

const ATTRIBUTE = new RegExp(String.raw`(\s*)(${NAME})\s*=\s*(?:"[^"]*"|'[^']*')`, 'y');

/** Where the attributes of a tag are written. */
export interface AttributePositions {
  /** The offset of each attribute, by its name. */
  readonly offsets: ReadonlyMap<string, number>;
  /** The offset just after the last attribute. */
  readonly end: number;
}

/** Finds the attributes that follow a tag's name, which ends at `start`. fast-xml-parser does not locate them. */
export function locateAttributes(text: string, start: number, tag: string): AttributePositions {
  const offsets = new Map<string, number>();
  let end = (ATTRIBUTE.lastIndex = start);
  for (let match = ATTRIBUTE.exec(text); match; match = ATTRIBUTE.exec(text)) {
    const [, space = '', name = ''] = match;
    if (offsets.size === XML_LIMITS.attributes)
      throw new XmlError(start, `<${tag}> is over the limit of ${XML_LIMITS.attributes} attributes`, 'limit');
    if (offsets.has(name)) throw new XmlError(end + space.length, `the attribute "${name}" is given twice`);
    offsets.set(name, end + space.length);
    end = ATTRIBUTE.lastIndex;
  }
  return { offsets, end };
}
