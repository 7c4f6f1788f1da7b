import { isNativeXml, translateDialect } from '../config/dialects/translate';
import { type ConfigNode, textOf } from '../config/model';
import type { PinnedOptions } from '../config/options';
import type { Problem } from '../config/problems';
import { LoadContext } from '../config/load-context';
import { readTrees } from '../config/read-sources';
import { writeXml } from './xml-writer';

/** What came of converting a file. */
export interface Conversion {
  /** The file is native or Log4j 2's XML already. */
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

/** Makes the result take Spring Boot's settings as the original did, whatever name it is saved under. */
function withSpringBoot(root: ConfigNode, { spring }: LoadContext): ConfigNode {
  if (!spring || textOf(root, 'springBoot') !== undefined) return root;
  return { ...root, attributes: [...root.attributes, { name: 'springBoot', value: 'true', at: root.at }] };
}

/** A file in any format, with all that it includes, as the text of one native file. Variables and profiles stay open. */
export function convertFile(file: string, options: PinnedOptions = {}): Conversion {
  const loadContext = new LoadContext(options, [file], false);
  const [root] = readTrees(loadContext);
  const needless = root !== undefined && isNativeXml(root);
  const native = root && !needless ? translateDialect(root, loadContext, { portable: true }) : undefined;
  const xml = native && writeXml(withSpringBoot(joinProfiles(native), loadContext));
  return { needless, xml, problems: loadContext.problems.list() };
}
