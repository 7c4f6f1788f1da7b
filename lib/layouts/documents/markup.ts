/** An element to be written. Attributes and children that are undefined are left out. */
export interface Markup {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | number | boolean | undefined>>;
  readonly content: string | readonly (Markup | undefined)[];
}

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  '\t': '&#x9;',
  '\n': '&#xa;',
  '\r': '&#xd;',
};

/** XML 1.0 cannot hold these, not even as references. */
const ILLEGAL = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Surrogate}]/gu;

/** Replaces the characters that XML cannot hold with U+FFFD. */
export function legalText(text: string): string {
  return text.replace(ILLEGAL, '\ufffd');
}

function escaping(special: RegExp): (text: string) => string {
  return (text) => legalText(text).replace(special, (char) => ENTITIES[char] as string);
}

const escapeText = escaping(/[&<>\r]/g);
const escapeAttribute = escaping(/[&<"\t\n\r]/g);

/** Escapes a text for any place in XML or HTML: between tags, or inside either kind of quotes. */
export const escapeMarkup = escaping(/[&<>"']/g);

/** Escapes a text for use inside double quotes. */
export const escapeQuoted = escaping(/[&<>"]/g);

/** An element with text or with children. */
export function tag(
  name: string,
  attributes: Markup['attributes'] = {},
  content: Markup['content'] = [],
): Markup {
  return { name, attributes, content };
}

/**
 * Writes an element as XML. A `margin`, such as `'\n'`, is written before it, and its children are indented
 * further.
 */
export function writeMarkup({ name, attributes, content }: Markup, margin = ''): string {
  let text = `${margin}<${name}`;
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined) text += ` ${key}="${escapeAttribute(String(value))}"`;
  if (typeof content === 'string') return `${text}>${escapeText(content)}</${name}>`;
  const children = content.map((each) => (each ? writeMarkup(each, margin && `${margin}  `) : '')).join('');
  return children === '' ? `${text}/>` : `${text}>${children}${margin}</${name}>`;
}
