/** The values and functions that the built-in lookups receive when they are created. */
export interface LookupInputs {
  /** Reads a system property. */
  system(name: string): string | undefined;
  /** Reads one of Spring Boot's settings. */
  spring(key: string): string | undefined;
  /** Keeps a value that was read from an application file out of all messages. */
  conceal(key: string, value: string): void;
  /** The first file of the configuration, if it has one. */
  readonly file: string | undefined;
}
