import { isNativeXml, translateDialect } from '../config/dialects/translate';
import { type ConfigNode, textOf } from '../config/model';
import type { PinnedOptions } from '../config/options';
import type { Problem } from '../config/problems';
import { LoadContext } from '../config/load-context';
import { readTrees } from '../config/read-sources';
import { writeXml } from './xml-writer';

/** The result of converting a file. */
export interface Conversion {
  /** True if the file is already native or Log4j 2 XML. */
  readonly needless: boolean;
  /** Undefined if there was nothing to convert. */
  readonly xml: string | undefined;
  /** The problems that the translation found. Those of validation are not included. */
  readonly problems: readonly Problem[];
}

function profileOf(node: ConfigNode | undefined): string | undefined {
  return node?.name === 'SpringProfile' ? textOf(node, 'name') : undefined;
}

/**
 * Joins neighbouring `<SpringProfile>` elements of the same name, since the translation wraps each element in
 * one of its own.
 */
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

/**
 * Converts a file in any format, with everything that it includes, to the text of one native file. Variables
 * and profiles are kept, and not replaced by their present values.
 */
export function convertFile(file: string, options: PinnedOptions = {}): Conversion {
  const loadContext = new LoadContext(options, [file], false);
  const [root] = readTrees(loadContext);
  const needless = root !== undefined && isNativeXml(root);
  const native = root && !needless ? translateDialect(root, loadContext, { portable: true }) : undefined;
  const xml = native && writeXml(withSpringBoot(joinProfiles(native), loadContext));
  return { needless, xml, problems: loadContext.problems.list() };
}
