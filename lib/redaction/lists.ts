const HEADER_LIST = /^(?:raw)?(?:headers|trailers)$/i;
const HEADER_NAME = /^(?::?[a-z]+(?:-[a-z\d]+)+|:[a-z]+|host|accept|authorization|cookie|connection)$/i;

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
