const objects = new Map<string, unknown>();

/**
 * Gives a name to something that a file cannot hold, such as a stream, a pool or a function, so that an
 * attribute can refer to it. Call it before the configuration is read. It returns a function that removes the
 * name.
 *
 * @example
 * registerObject('auditStream', process.stderr);
 */
export function registerObject(name: string, value: unknown): () => void {
  objects.set(name, value);
  return () => void (objects.get(name) === value && objects.delete(name));
}

/**
 * Returns the object that the application registered under a name. If there is none, it throws an error with
 * advice.
 */
export function registeredObject(name: string): unknown {
  if (objects.has(name)) return objects.get(name);
  throw new Error(
    `nothing is registered as "${name}"; call registerObject(${JSON.stringify(name)}, …) before logging starts`,
  );
}
