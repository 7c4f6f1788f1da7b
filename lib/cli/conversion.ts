import { isLogback, translateDialect } from '../config/dialects/translate';
import { type ConfigNode, textOf } from '../config/model';
import type { ConfigureOptions } from '../config/options';
import type { Problem } from '../config/problems';
import { LoadContext } from '../config/load-context';
import { writeXml } from './xml-writer';

/** What came of converting a file. */
export interface Conversion {
  /** The file is Log4j's or native already. */
  readonly needless: boolean;
  /** Undefined if there was nothing to convert. */
  readonly xml: string | undefined;
  /** Those of the translation alone. */
  readonly problems: readonly Problem[];
}

function profileOf(node: ConfigNode | undefined): string | undefined {
  return node?.name === 'SpringProfile' ? textOf(node, 'name') : undefined;
}

/** The translation guards each element by itself; a person would write one guard around neighbours. */
function joinProfiles(node: ConfigNode): ConfigNode {
  const children: ConfigNode[] = [];
  for (const child of node.children) {
    const joins = profileOf(child) !== undefined && profileOf(child) === profileOf(children.at(-1));
    const earlier = joins ? children.pop() : undefined;
    children.push(earlier ? { ...earlier, children: [...earlier.children, ...child.children] } : child);
  }
  return { ...node, children: children.map(joinProfiles) };
}

/** A Logback file, with all that it includes, as the text of one native file. Variables and profiles stay open. */
export function convertFile(file: string, options: ConfigureOptions = {}): Conversion {
  const loadContext = new LoadContext(options, [file], false);
  const root = loadContext.sources.readXml(file);
  const needless = root !== undefined && !isLogback(root);
  const native = root && !needless ? translateDialect(root, loadContext, { portable: true }) : undefined;
  return { needless, xml: native && writeXml(joinProfiles(native)), problems: loadContext.problems.list() };
}
