import { translateDialect } from './dialects/translate';
import { parseConfiguration } from './formats/format';
import { type ConfigNode, isCalled, textOf } from './model';
import type { PinnedOptions, RemoteSource } from './options';
import { LoadContext } from './load-context';
import { Sources } from './sources';
import { decode } from './xml/decode';

const NO_MODULES =
  'a configuration from a URL may choose no module; register the plugin, or pass allowPlugins to configureFromUrl';

class SealableSources extends Sources {
  sealed = false;
  /**
   * Which modules may be loaded. `literal` ones are named without a variable, which a remote file could set.
   */
  modules: 'all' | 'literal' | 'none' = 'all';

  override loadModule(name: string, node: ConfigNode): unknown {
    const steerable = textOf(node, 'module')?.includes('${');
    if (this.modules === 'none' || (this.modules === 'literal' && steerable)) throw new Error(NO_MODULES);
    return super.loadModule(name, node);
  }

  override exists(path: string): boolean {
    return !this.sealed && super.exists(path);
  }

  override readText(path: string): string {
    if (!this.sealed) return super.readText(path);
    throw new Error(
      'a configuration from a URL may read no local file; pass allowLocalFiles to configureFromUrl',
    );
  }
}

/**
 * The context for loading a configuration whose last source is remote. That source is trusted less than local
 * files.
 */
export class RemoteLoadContext extends LoadContext {
  override readonly sources: SealableSources = new SealableSources(this.problems);

  constructor(
    options: PinnedOptions,
    private readonly remote: RemoteSource,
    runs: boolean,
  ) {
    super(options, options.files ?? [], runs);
  }

  /**
   * Reads the remote file's elements. No local file is read after this, as its variables could change any
   * path.
   */
  readRemote(): ConfigNode | undefined {
    const { name, body, options } = this.remote;
    this.sources.sealed = options.allowLocalFiles !== true;
    // A dialect may load modules as it translates, before there is a tree to take them out of.
    if (options.allowPlugins !== true) this.sources.modules = 'none';
    const parsed = parseConfiguration(decode(body).text, name, this.problems);
    if (parsed) this.sources.written.push(parsed);
    const tree = parsed && translateDialect(parsed, this);
    if (options.allowPlugins === true) return tree;
    this.sources.modules = 'literal';
    return tree && this.withoutModules(tree);
  }

  private withoutModules(node: ConfigNode): ConfigNode {
    const children = node.children.filter((child) => {
      if (!isCalled(child, 'Plugins')) return true;
      this.problems.error(child.at, 'refused', NO_MODULES);
      return false;
    });
    return { ...node, children: children.map((child) => this.withoutModules(child)) };
  }
}
