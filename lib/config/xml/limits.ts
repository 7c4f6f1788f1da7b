/** A configuration that exceeds any of these limits is refused. */
export const XML_LIMITS = {
  /** Bytes of one file, and of a file with all that it includes. */
  size: 4 * 1024 * 1024,
  /** Elements in one file. */
  elements: 25_000,
  /** Attributes of one element. */
  attributes: 256,
  /** Levels of nested elements. */
  depth: 64,
  /** Characters that a file's own entities may add to it. */
  entityExpansion: 1024 * 1024,
  /** Levels of nested includes. */
  includeDepth: 16,
  /** Files read for one configuration. */
  files: 256,
} as const;

/** A mistake in an XML text, with the offset at which it was found. */
export class XmlError extends Error {
  constructor(
    readonly offset: number,
    message: string,
    readonly code = 'malformed-xml',
  ) {
    super(message);
  }
}
