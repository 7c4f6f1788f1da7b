import { type ConfigNode, isCalled } from '../model';
import type { LoadContext } from '../load-context';
import { type Binder, BROKEN } from './binder';
import { holdsMasking } from './unknown';

/** Replaces each arbiter and each `Select` in a tree by the elements that count. */
export function resolveConditions(root: ConfigNode, loadContext: LoadContext, binder: Binder): ConfigNode {
  /** Decides an arbiter. Returns undefined for any other element. */
  function holds(node: ConfigNode): boolean | undefined {
    // Looking for an arbiter loads their code, so only a likely name is looked for.
    const plugin = /arbiter$|profile$/i.test(node.name)
      ? loadContext.registry.find('arbiter', node.name)
      : undefined;
    if (!plugin) return undefined;
    const own = node.children.filter((child) => isCalled(child, ...Object.keys(plugin.attributes)));
    const result = binder.build({ ...node, children: own }, plugin);
    if (result === BROKEN && holdsMasking(node)) loadContext.problems.maskingErrors++;
    return result === true;
  }

  function contents(arbiter: ConfigNode): ConfigNode[] {
    const names = Object.keys(loadContext.registry.find('arbiter', arbiter.name)?.attributes ?? {});
    return arbiter.children.filter((child) => !isCalled(child, ...names)).flatMap(resolve);
  }

  function select(node: ConfigNode): ConfigNode[] {
    const holding = node.children.filter((child) => {
      const result = holds(child);
      if (result !== undefined) return result;
      const refused = /^script/i.test(child.name);
      const reason = refused
        ? 'is refused: a configuration runs no scripts'
        : 'is not an arbiter, and only those can stand in <Select>';
      loadContext.problems.error(
        child.at,
        refused ? 'refused' : 'unknown-element',
        `<${child.name}> ${reason}`,
        holdsMasking({ ...node, children: [child] }),
      );
      return false;
    });
    const chosen = holding.find((child) => !isCalled(child, 'DefaultArbiter')) ?? holding[0];
    for (const child of node.children) if (child !== chosen) loadContext.skipped.push(child);
    return chosen ? contents(chosen) : [];
  }

  function resolve(node: ConfigNode): ConfigNode[] {
    if (isCalled(node, 'Select')) return select(node);
    const result = holds(node);
    if (result === false) loadContext.skipped.push(node);
    if (result !== undefined) return result ? contents(node) : [];
    return [{ ...node, children: node.children.flatMap(resolve) }];
  }

  return { ...root, children: root.children.flatMap(resolve) };
}
