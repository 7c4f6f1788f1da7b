const HEADER_LIST = /^(?:raw)?(?:headers|trailers)$/i;
const HEADER_NAME = /^(?::?[a-z]+(?:-[a-z\d]+)+|:[a-z]+|host|accept|authorization|cookie|connection)$/i;

/**
 * For an object such as `{ name: 'Authorization', value }`, returns the name and the key under which its value is.
 * HAR files, Kubernetes and AWS list headers, variables and tags in this way.
 */
export function namedValue(entry: Record<string, unknown>): [name: string, key: string] | undefined {
  const key = entry.value !== undefined ? 'value' : entry.Value !== undefined ? 'Value' : undefined;
  if (key === undefined) return undefined;
  const name = entry.name ?? entry.key ?? entry.Name ?? entry.Key;
  return typeof name === 'string' ? [name, key] : undefined;
}

/**
 * Whether a list has keys at its even places, each followed by its value: raw HTTP headers, or one entry
 * in a list of entries. Any other list, such as one of column names, only mentions a key. `name` is the
 * key or the position under which the list stands.
 */
export function alternates(list: readonly unknown[], name: string): boolean {
  if (HEADER_LIST.test(name) || (list.length === 2 && /^\d+$/.test(name))) return true;
  const isHeader = (item: unknown, index: number): boolean =>
    index % 2 === 0 && typeof item === 'string' && item.length < 100 && HEADER_NAME.test(item);
  return list.length % 2 === 0 && list.some(isHeader);
}
