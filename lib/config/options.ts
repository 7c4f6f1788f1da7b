import type { ConfigObject } from './object-types';
import type { Problem } from './problems';

/**
 * Where a configuration comes from. Give one of `file`, `files`, `xml` and `config`; with none, the file is
 * looked for.
 */
export interface ConfigureOptions {
  /**
   * A native, Log4j or Logback file, in XML, properties, YAML or JSON; or Spring Boot's `application.yml`.
   */
  readonly file?: string | URL;
  /** Files that are merged in order, by Log4j's rules. */
  readonly files?: readonly (string | URL)[];
  /** The text of a native, Log4j or Logback file. */
  readonly xml?: string;
  /** The same model as an object. */
  readonly config?: ConfigObject;
  /** Values for `${sys:name}`, as `-D` gives them to Java. */
  readonly properties?: Readonly<Record<string, string | number | boolean | undefined>>;
  /** The active profiles. If absent: `LOGWRIGHT_PROFILES`, else `SPRING_PROFILES_ACTIVE`, else `NODE_ENV`. */
  readonly profiles?: string | readonly string[];
  /**
   * The version of Logback whose rules a Logback file is read by, such as `'1.2'` or `'1.5'`. If absent:
   * `LOGWRIGHT_LOGBACK_VERSION`, else 1.2, unless the file has errors only by those rules.
   */
  readonly logbackVersion?: string;
}

/** How `configureFromUrl` fetches a configuration, and what that may do. */
export interface RemoteOptions extends Pick<ConfigureOptions, 'properties' | 'profiles' | 'logbackVersion'> {
  /** For basic authentication. Both may also stand in the URL. */
  readonly username?: string;
  readonly password?: string;
  /** Sent with each request, such as `{ authorization: 'Bearer …' }`. */
  readonly headers?: Readonly<Record<string, string>>;
  /** The authorities to trust in place of Node's own, as PEM. */
  readonly ca?: string | Buffer;
  /** The client's certificate, as PEM. */
  readonly cert?: string | Buffer;
  /** The key of that certificate, as PEM. */
  readonly key?: string | Buffer;
  /** Milliseconds that one fetch may take in all. 10,000 if absent. */
  readonly timeout?: number;
  /** Seconds between polls, in place of the configuration's own `monitorInterval`. 0 is never. */
  readonly monitorInterval?: number;
  /** Local files that the remote one is merged over. */
  readonly files?: readonly (string | URL)[];
  /** Lets the remote file load modules. */
  readonly allowPlugins?: boolean;
  /** Lets the configuration read local files: includes, property files, templates. */
  readonly allowLocalFiles?: boolean;
}

/** A configuration on a web server, with the version of it that was fetched last. */
export interface RemoteSource {
  /** The URL without its credentials and query, which may hold a token. */
  readonly name: string;
  readonly body: Buffer;
  readonly options: RemoteOptions;
  /** Fetches it again, and resolves to whether it has changed. */
  refresh(): Promise<boolean>;
  /** Polls it, and returns the function that stops the polling. */
  watch(interval: number, onChange: () => void): () => void;
}

/**
 * Options that name their sources outright, with absolute paths, so that they mean the same at every reload.
 */
export interface PinnedOptions extends ConfigureOptions {
  readonly files?: readonly string[];
  /** The remote configuration, which is merged over the files. */
  readonly remote?: RemoteSource;
  /** The working directory at the time that the options were given. */
  readonly directory?: string;
  /** Where the application files are, if Spring Boot's settings chose this configuration. */
  readonly springFolder?: string;
  /** The application file that was named as the configuration. It is read whatever the profiles are. */
  readonly springFile?: string;
  /** The warnings that arose while the sources were chosen. Each load reports them with its own problems. */
  readonly warnings?: readonly Problem[];
}

/**
 * Returns the working directory, or undefined if it has been deleted. A configuration without files can still
 * run then.
 */
export function workingDirectory(): string | undefined {
  try {
    return process.cwd();
  } catch {
    return undefined;
  }
}

function profileNames(text: string | readonly string[]): string[] {
  return [text]
    .flat()
    .flatMap((each) => each.split(','))
    .map((name) => name.trim())
    .filter(Boolean);
}

/** The profiles that the option or `LOGWRIGHT_PROFILES` names. They override all of Spring Boot's settings. */
export function ownProfiles({ profiles }: ConfigureOptions): string[] | undefined {
  const chosen = profiles ?? (process.env.LOGWRIGHT_PROFILES || undefined);
  return chosen === undefined ? undefined : profileNames(chosen);
}

/**
 * The profiles that the options and the environment make active. `NODE_ENV` counts if nothing else names any.
 */
export function activeProfiles(options: ConfigureOptions): string[] {
  const { SPRING_PROFILES_ACTIVE, NODE_ENV = '' } = process.env;
  return ownProfiles(options) ?? profileNames(SPRING_PROFILES_ACTIVE || NODE_ENV);
}
