import { XML_LIMITS, XmlError } from './limits';

const PREDEFINED = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
]);
const MAX_DEPTH = 16;

/** The entities of one file. External ones are known by name only, and never fetched. */
export class Entities {
  private readonly declared = new Map<string, string | undefined>();
  private budget: number = XML_LIMITS.entityExpansion;

  /** `doctype` is the file's whole DOCTYPE, or `''`. */
  constructor(doctype: string) {
    for (const [, name = '', double, single] of doctype.matchAll(
      /<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)')?/g,
    )) {
      if (!this.declared.has(name)) this.declared.set(name, double ?? single);
    }
  }

  /** Expands the references in a text found at `offset`. An ampersand that starts no reference is kept. */
  expand(text: string, offset: number, depth = 0): string {
    return text.replace(
      /&(?:#(\d+)|#x([\da-fA-F]+)|([A-Za-z_][\w.:-]*));/g,
      (reference, decimal?: string, hex?: string, name?: string) => {
        if (name !== undefined) return PREDEFINED.get(name) ?? this.expandDeclared(name, offset, depth);
        const code = decimal === undefined ? parseInt(hex as string, 16) : Number(decimal);
        if (code > 0x10ffff) throw new XmlError(offset, `${reference} is not a character`);
        return String.fromCodePoint(code);
      },
    );
  }

  private expandDeclared(name: string, offset: number, depth: number): string {
    if (!this.declared.has(name))
      throw new XmlError(offset, `&${name}; is not a declared entity; write &amp; for an ampersand`);
    const value = this.declared.get(name);
    if (value === undefined)
      throw new XmlError(
        offset,
        `&${name}; is an external entity, and those are never fetched; use an include`,
        'external-entity',
      );
    if (value.includes('<'))
      throw new XmlError(offset, `&${name}; holds markup, which only an include can bring in`);
    this.budget -= value.length + 1;
    if (this.budget < 0 || depth >= MAX_DEPTH) {
      throw new XmlError(
        offset,
        `entities expand past the limit of ${XML_LIMITS.entityExpansion} characters or ${MAX_DEPTH} levels`,
        'limit',
      );
    }
    return this.expand(value, offset, depth + 1);
  }
}
