/** What a logger can be named after: a dotted name, a class, `import.meta`, or CommonJS's `module`. */
export type LoggerSource =
  string | { readonly name: string } | { readonly url: string } | { readonly filename: string };

function nameOfModule(place: string | undefined): string {
  return (require('./module-name') as typeof import('./module-name')).nameOfModule(place);
}

/** The dotted name for a source. */
export function loggerName(source: LoggerSource | null | undefined): string {
  if (source == null) return '';
  if (typeof source === 'string') return /^root$/i.test(source) ? '' : source;
  if (typeof source === 'function') return (source as { name: string }).name;
  if (typeof source !== 'object') return String(source);
  const { url, filename, name } = source as Partial<Record<'url' | 'filename' | 'name', unknown>>;
  const file = url ?? filename;
  if (typeof file === 'string') return nameOfModule(file);
  if (typeof name === 'string') return name;
  const className = (source.constructor as { name?: string } | undefined)?.name;
  // Bundlers leave an empty `import.meta`, or a `module` without a file name.
  return className === undefined || className === 'Object' ? nameOfModule(undefined) : className;
}
