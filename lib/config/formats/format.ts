import type { ConfigNode, Format } from '../model';
import type { Problems } from '../problems';
import { parseXml } from '../xml/parse';

/**
 * Tells a text's format by the file's extension, or else by its content. XML is recognised under any name.
 */
export function formatOf(text: string, file: string): Format {
  if (text.trimStart().startsWith('<')) return 'xml';
  const extension = /\.(xml|properties|ya?ml|jso?n)$/i.exec(file)?.[1]?.toLowerCase();
  if (extension === 'xml' || extension === 'properties') return extension;
  if (extension !== undefined) return extension.startsWith('y') ? 'yaml' : 'json';
  if (/<\/\w[\w:]*>\s*$/.test(text.slice(-200))) return 'xml';
  if (/^\s*(\{|\/[/*])/.test(text)) return 'json';
  if (/^\ufeff?configuration *:/im.test(text)) return 'yaml';
  return /^[\ufeff \t]*(log4j\.|rootLogger|appender\.|logger\.)/m.test(text) ? 'properties' : 'xml';
}

/** Reads a configuration in any format into elements, or reports why it cannot and returns undefined. */
export function parseConfiguration(text: string, file: string, problems: Problems): ConfigNode | undefined {
  const format = formatOf(text, file);
  if (format === 'xml') return parseXml(text, file, problems);
  return (require('./read') as typeof import('./read')).readFormat(format, text, file, problems);
}
