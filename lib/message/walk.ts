import { CIRCULAR, LIMITS, REPEATED, TRUNCATED } from './limits';

/**
 * Keeps track of where a walk through one value is, and says which objects it must not go into.
 *
 * Objects that refer to each other, as the rows of an ORM do, can be reached by a number of paths that grows with
 * the factorial of their count. So an object that leads to a cycle is written once, and is a mark from then on.
 * A shared object that leads to no cycle is written wherever it occurs.
 */
export class Walk {
  private readonly ancestors: object[] = [];
  /** This many of the outermost ancestors are known to lead to a cycle. */
  private cyclic = 0;
  private written: Set<object> | undefined = undefined;

  constructor(private readonly maxDepth: number = LIMITS.depth) {}

  /** Forgets which objects have been written, before the walk is used for another value. */
  restart(): void {
    this.written = undefined;
  }

  /** Goes into an object, after which `leave` must be called; or returns the mark that stands for the object. */
  enter(object: object): string | undefined {
    const { ancestors } = this;
    const { length } = ancestors;
    for (let index = 0; index < length; index++) if (ancestors[index] === object) return this.cycle(CIRCULAR);
    if (this.written?.has(object)) return this.cycle(REPEATED);
    if (length >= this.maxDepth) return TRUNCATED;
    ancestors.push(object);
    return undefined;
  }

  /** Comes out of the object that was entered last. */
  leave(): void {
    const object = this.ancestors.pop() as object;
    const index = this.ancestors.length;
    if (index >= this.cyclic) return;
    this.cyclic = index;
    (this.written ??= new Set()).add(object);
  }

  private cycle(mark: string): string {
    this.cyclic = this.ancestors.length;
    return mark;
  }
}
