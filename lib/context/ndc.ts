import { currentContext, replaceContext, runInContext } from './scope';

/** A stack that is pushed and never popped must not grow without end, so the oldest labels are dropped. */
const MAX_DEPTH = 1000;

/** Replaces the whole stack. */
export function setStack(labels: Iterable<string>): void {
  replaceContext({ mdc: currentContext().mdc, ndc: Array.from(labels, String).slice(-MAX_DEPTH) });
}

/**
 * The nested diagnostic context (NDC): a stack of labels that says where in its work a request is. It follows the
 * running code as the MDC does, and `%x` shows it in a pattern.
 *
 * @example
 * await NDC.run('import', () => NDC.run('row 7', () => log.info('Skipped')));
 */
export const NDC = {
  /**
   * Runs `fn`, and everything that it starts, with `label` pushed. Changes that are made inside stay inside.
   *
   * @example
   * await NDC.run('checkout', () => pay(order));
   */
  run<T>(label: string, fn: () => T): T {
    if (typeof fn !== 'function') throw new TypeError('NDC.run takes a label and a function');
    return runInContext(currentContext(), () => {
      NDC.push(label);
      return fn();
    });
  },
  /**
   * Adds a label to the top of the stack.
   *
   * @example
   * NDC.push('payment');
   */
  push(label: string): void {
    setStack([...currentContext().ndc, label]);
  },
  /**
   * Removes and returns the innermost label, or `''` if there is none.
   *
   * @example
   * const finished = NDC.pop();
   */
  pop(): string {
    const label = NDC.peek();
    setStack(currentContext().ndc.slice(0, -1));
    return label;
  },
  /**
   * Returns the innermost label, or `''` if there is none.
   *
   * @example
   * const step = NDC.peek();
   */
  peek(): string {
    return currentContext().ndc.at(-1) ?? '';
  },
  /**
   * Returns the number of labels.
   *
   * @example
   * const depth = NDC.getDepth();
   */
  getDepth(): number {
    return currentContext().ndc.length;
  },
  /**
   * Returns a copy of the labels, outermost first.
   *
   * @example
   * NDC.getStack().join(' > ');
   */
  getStack(): string[] {
    return [...currentContext().ndc];
  },
  /**
   * Keeps only the outermost `depth` labels.
   *
   * @example
   * NDC.trim(1);
   */
  trim(depth: number): void {
    setStack(currentContext().ndc.slice(0, Math.max(0, depth)));
  },
  /**
   * Removes every label.
   *
   * @example
   * NDC.clear();
   */
  clear(): void {
    setStack([]);
  },
};
