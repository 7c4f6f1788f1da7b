// In an ES module bundle, esbuild leaves each `require('node:fs')` of a CommonJS package to a stand-in, which throws
// unless a global `require` exists. Projects usually add a banner that defines one. This module defines it instead,
// for logwright and the packages that it loads on demand, and only where the program would otherwise fail at once.
// It must run before any other module, so it imports nothing.
export {};

// Rollup would leave a require() that stands directly in a try block unconverted, and it would then fail too.
const loadBuiltIn = (): unknown => require('node:module');

try {
  loadBuiltIn();
} catch {
  const { createRequire } = process.getBuiltinModule('node:module');
  const { resolve } = process.getBuiltinModule('node:path');
  Object.defineProperty(globalThis, 'require', {
    value: createRequire(resolve(process.argv[1] ?? 'bundle.mjs')),
    writable: true,
    configurable: true,
  });
}
