import { withRejectionReported } from '../status/rejections';
import { describeFailure } from '../status/status-logger';

/** A value that is computed only if its event is logged. */
export class Lazy<T = unknown> {
  readonly #compute: () => T;

  constructor(compute: () => T) {
    this.#compute = compute;
  }

  /** Unlike `instanceof`, this cannot run a proxy's trap. */
  static is(value: unknown): value is Lazy {
    return typeof value === 'object' && value !== null && #compute in value;
  }

  /** The value, or a text that says what computing it threw. */
  compute(): T | string {
    try {
      return withRejectionReported(this.#compute());
    } catch (error) {
      return `[Threw: ${describeFailure(error)}]`;
    }
  }
}

/** Defers an argument or a field's value until the event is known to be logged. */
export function lazy<T>(compute: () => T): Lazy<T> {
  return new Lazy(compute);
}

/** The value that a lazy one stands for. Any other value is returned as it is. */
export function computedValue(value: unknown): unknown {
  return Lazy.is(value) ? value.compute() : value;
}
