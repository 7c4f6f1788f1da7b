// Without AsyncLocalStorage the context cannot follow a promise or a timer. It is one variable, which `run`
// restores as soon as its function returns, so code after an `await` never sees the values of another `run`.
import { FieldSet } from '../../../context/field-set';
import type * as real from '../../../context/scope';

let current: real.Context = { mdc: FieldSet.EMPTY, ndc: [] };

export const currentContext: typeof real.currentContext = () => current;

export const replaceContext: typeof real.replaceContext = (context) => {
  current = context;
};

export const runInContext: typeof real.runInContext = (context, fn) => {
  const outer = current;
  current = context;
  try {
    return fn();
  } finally {
    current = outer;
  }
};

export const bindToScope: typeof real.bindToScope = (fn) => {
  const context = current;
  return function (...args) {
    return runInContext(context, () => fn.apply(this, args));
  };
};
