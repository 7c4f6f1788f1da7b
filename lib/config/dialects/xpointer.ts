import { type ConfigNode, textOf } from '../model';

function findById(node: ConfigNode, id: string): ConfigNode | undefined {
  if (textOf(node, 'id') === id || textOf(node, 'name') === id) return node;
  for (const child of node.children) {
    const found = findById(child, id);
    if (found) return found;
  }
  return undefined;
}

/**
 * Finds the element that the `xpointer` of an include selects. Java's parser knows two forms, and so does
 * this: an identifier, as in `CONSOLE`, and child numbers, as in `element(/1/2)` or `element(CONSOLE/1)`. An
 * identifier is matched against `id` and `name`, with no need for a DTD. Throws on any other form.
 */
export function selectElement(root: ConfigNode, pointer: string): ConfigNode | undefined {
  const [, shorthand, id = shorthand, steps = ''] =
    /^(?:([^\s()/]+)|element\(([^\s()/]+)?((?:\/\d+)*)\))$/.exec(pointer.trim()) ?? [];
  if (id === undefined && steps === '')
    throw new Error(`xpointer="${pointer}" is not understood; write an element's name, or element(/1/2)`);
  const start = id === undefined ? { ...root, children: [root] } : findById(root, id);
  return steps
    .split('/')
    .slice(1)
    .reduce<ConfigNode | undefined>((node, step) => node?.children[Number(step) - 1], start);
}
