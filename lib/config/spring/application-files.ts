import { dirname, extname, join, resolve } from 'node:path';
import { describeFailure } from '../../status/status-logger';
import { FormatError } from '../formats/data';
import type { Position } from '../model';
import { activeProfiles, ownProfiles, type PinnedOptions } from '../options';
import type { Problems } from '../problems';
import { matchesProfiles } from '../profiles';
import type { Sources } from '../sources';
import { XML_LIMITS } from '../xml/limits';
import { type Document, parseDocuments } from './documents';
import { SpringEnvironment } from './environment';
import { EXTENSIONS, subfolders } from './presence';

/** A place to look for application files: a path without its extension, and the extensions to try. */
interface Location {
  readonly stem: string;
  readonly extensions: readonly string[];
  /** The extension that is written after a file's name to give its format, as in `settings[.yaml]`. */
  readonly hint?: string;
}

const ON_PROFILE = 'spring.config.activate.on-profile';
/** The variables by which Spring Boot knows each platform. */
const PLATFORMS: Readonly<Record<string, string>> = {
  kubernetes: 'KUBERNETES_SERVICE_HOST',
  cloud_foundry: 'VCAP_APPLICATION',
  heroku: 'DYNO',
  nomad: 'NOMAD_ALLOC_ID',
  sap: 'HC_LANDSCAPE',
  azure_app_service: 'WEBSITE_SITE_NAME',
};

function fileLocation(path: string): Location {
  const extension = extname(path);
  return { stem: path.slice(0, path.length - extension.length), extensions: [extension.slice(1)] };
}

/** The arguments of `readSpringEnvironment`. */
export interface SpringInputs {
  /** The folder that stands for Java's class path, which is where the logging file is. */
  readonly folder: string;
  readonly options: PinnedOptions;
  readonly sources: Sources;
  readonly problems: Problems;
  /** Whether the logging file asks for settings itself, so that any malformed application file is an error. */
  readonly isRequired: boolean;
}

/** Whether a file seems to have keys under `logging`, judged without parsing it. */
export function mentionsLogging(file: string, sources: Sources): boolean {
  try {
    return /^[^\w\n]*logging["' ]*[.:]/m.test(sources.readText(file));
  } catch {
    return false;
  }
}

/**
 * Finds and reads application files by Spring Boot's rules. There are two passes. The first reads the
 * documents that depend on no profile, which say what the profiles are. The second adds the profiles' files
 * and documents.
 */
class ApplicationFiles {
  private readonly parsed = new Map<string, readonly Document[]>();
  private readonly directory: string;
  private readonly folder: string;
  private readonly sources: Sources;
  private readonly problems: Problems;
  /** Undefined during the first pass. */
  private profiles: readonly string[] | undefined = undefined;
  private visited = new Set<string>();

  constructor(
    private readonly environment: SpringEnvironment,
    private readonly inputs: SpringInputs,
  ) {
    this.folder = inputs.folder;
    this.directory = inputs.options.directory ?? inputs.folder;
    this.sources = inputs.sources;
    this.problems = inputs.problems;
  }

  read(): void {
    const { environment } = this;
    const groups = this.groups();
    const pass = (): Document[] => {
      this.visited = new Set();
      return groups.flatMap((group) => this.documentsOf(group, 0));
    };
    environment.documents = pass();
    // An import may use placeholders, which have their values only now.
    environment.documents = pass();
    environment.profiles = this.profiles = this.settleProfiles();
    environment.documents = pass();
  }

  /**
   * The groups of locations, the weakest first. Within a group, every profile's file overrides every plain
   * file.
   */
  private groups(): Location[][] {
    const { environment, folder, directory } = this;
    const { springFile } = this.inputs.options;
    const named = (key: string): Location[][] | undefined =>
      environment.list(key)?.map((group) => this.locate(group, directory, { file: key, line: 0, column: 0 }));
    const external = [directory, join(directory, 'config'), ...subfolders(join(directory, 'config'))];
    const packaged = [folder, join(folder, 'config')].filter((each) => !external.includes(each));
    return [
      ...(named('spring.config.location') ?? [packaged, external].map((each) => this.inFolders(each))),
      ...(named('spring.config.additional-location') ?? []),
      ...(named('spring.config.import') ?? []),
      springFile === undefined ? [] : [fileLocation(springFile)],
    ];
  }

  private inFolders(folders: readonly string[]): Location[] {
    const names = this.environment.list('spring.config.name') ?? ['application'];
    return folders.flatMap((each) =>
      names.map((name) => ({ stem: join(each, name), extensions: EXTENSIONS })),
    );
  }

  /**
   * Reads a group such as `optional:file:./local.yml;classpath:/shared/`. A bare path is taken from `base`.
   */
  private locate(group: string, base: string, at: Position): Location[] {
    return group.split(';').flatMap((written): Location[] => {
      const [, optional, scheme, path = '', hint] =
        /^(optional:)?(?:([a-z]{2,})\*?:)?(.*?)(?:\[(?:extension=)?\.?(\w+)\])?$/s.exec(written.trim()) ?? [];
      if (scheme !== undefined && scheme !== 'file' && scheme !== 'classpath') {
        this.problems.warn(
          at,
          'refused',
          `settings are read only from files, so "${scheme}:" is passed over`,
        );
        return [];
      }
      const full =
        scheme === 'classpath' ? join(this.folder, path) : resolve(scheme ? this.directory : base, path);
      if (path.endsWith('*/')) return this.inFolders(subfolders(dirname(full)));
      if (!optional && this.profiles && !this.sources.exists(full))
        this.problems.warn(at, 'unreadable-file', `there is no ${full}, so its settings are missing`);
      if (/[/\\]$/.test(path)) return this.inFolders([full]);
      if (hint !== undefined) return [{ stem: full, extensions: [''], hint }];
      return [fileLocation(full)];
    });
  }

  private documentsOf(group: readonly Location[], depth: number): Document[] {
    const profiles = this.profiles?.length === 0 ? ['default'] : (this.profiles ?? []);
    return ['', ...profiles.map((name) => `-${name}`)].flatMap((ending) =>
      group.flatMap(({ stem, extensions, hint }) =>
        extensions.flatMap((extension) => {
          const path = `${stem}${ending}${extension && '.'}${extension}`;
          if (this.visited.has(path) || !this.sources.exists(path)) return [];
          this.visited.add(path);
          return this.parse(path, /^ya?ml$/i.test(hint ?? extension))
            .filter((document) => this.isActive(document))
            .flatMap((document) => [document, ...this.importsOf(document, path, depth)]);
        }),
      ),
    );
  }

  /** Reads the documents that a document imports. They override the document itself. */
  private importsOf(document: Document, path: string, depth: number): Document[] {
    const key = 'spring.config.import';
    const at = (document.get(key) ?? document.get(`${key}[0]`))?.at;
    if (!at) return [];
    if (depth >= XML_LIMITS.includeDepth) {
      this.problems.error(at, 'limit', `imports are nested more than ${XML_LIMITS.includeDepth} deep`);
      return [];
    }
    const groups = document.list(key, (setting) => this.environment.valueOf(setting)) ?? [];
    return groups.flatMap((group) => this.documentsOf(this.locate(group, dirname(path), at), depth + 1));
  }

  private parse(path: string, isYaml: boolean): readonly Document[] {
    let documents = this.parsed.get(path);
    try {
      documents ??= parseDocuments(this.sources.readConfidential(path), path, isYaml);
    } catch (error) {
      this.reportUnread(path, error);
    }
    this.parsed.set(path, documents ?? []);
    return documents ?? [];
  }

  /** A file that has nothing to do with logging, such as another tool's template, must not stop a program. */
  private reportUnread(path: string, error: unknown): void {
    const { at, code } =
      error instanceof FormatError
        ? error
        : { at: { file: path, line: 1, column: 1 }, code: 'unreadable-file' };
    if (this.inputs.isRequired || mentionsLogging(path, this.sources))
      this.problems.error(at, code, describeFailure(error));
    else this.problems.warn(at, code, `${describeFailure(error)}; the file's settings are ignored`);
  }

  private isActive(document: Document): boolean {
    const platform = document.get('spring.config.activate.on-cloud-platform')?.value.trim();
    const running = Object.keys(PLATFORMS).find((name) => process.env[PLATFORMS[name] as string]) ?? 'none';
    if (platform !== undefined && platform.toLowerCase().replaceAll('-', '_') !== running) return false;
    // Before Spring Boot 2.4, the key was spring.profiles.
    const key = [ON_PROFILE, 'spring.profiles'].find(
      (each) => document.list(each, ({ value }) => value)?.length,
    );
    if (key === undefined) return true;
    const expression = document.list(key, ({ value }) => value)?.join() ?? '';
    try {
      return this.profiles !== undefined && matchesProfiles(expression, this.profiles);
    } catch (error) {
      const { at } = (document.get(key) ?? document.get(`${key}[0]`)) as { at: Position };
      this.problems.error(at, 'invalid-value', describeFailure(error));
      return false;
    }
  }

  /** The included profiles and then the active ones, each followed by the members of its group. */
  private settleProfiles(): string[] {
    const { environment } = this;
    const { options } = this.inputs;
    const included = environment
      .sources()
      .flatMap(
        (each) => each.list('spring.profiles.include', (setting) => environment.valueOf(setting)) ?? [],
      );
    const listed = environment.list('spring.profiles.active');
    const active = ownProfiles(options) ?? (listed?.length ? listed : activeProfiles(options));
    const named = [...included, ...active];
    const waiting = (
      named.length > 0 ? named : (environment.list('spring.profiles.default') ?? [])
    ).reverse();
    const profiles = new Set<string>();
    for (let name; (name = waiting.pop()) !== undefined && profiles.size < XML_LIMITS.files;) {
      if (profiles.has(name)) continue;
      profiles.add(name);
      waiting.push(...(environment.list(`spring.profiles.group.${name}`) ?? []).reverse());
    }
    return [...profiles];
  }
}

/** Reads Spring Boot's settings from all of their sources. */
export function readSpringEnvironment(inputs: SpringInputs): SpringEnvironment {
  const environment = new SpringEnvironment(inputs.options, inputs.problems);
  new ApplicationFiles(environment, inputs).read();
  return environment;
}
