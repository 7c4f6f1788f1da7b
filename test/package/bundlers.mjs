// Bundles a program together with the installed package, as the build of a server framework does.
import commonjs from '@rollup/plugin-commonjs';
import json from '@rollup/plugin-json';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import * as esbuild from 'esbuild';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { rollup } from 'rollup';
import webpack from 'webpack';

/** Each bundler, as a function of an ES module entry and an output folder. It returns the bundle's path. */
export const BUNDLERS = {
  async Rollup(entry, folder) {
    const plugins = [nodeResolve({ preferBuiltins: true, exportConditions: ['node'] }), commonjs(), json()];
    const bundle = await rollup({ input: entry, plugins, logLevel: 'silent' });
    await bundle.write({ file: `${folder}/main.mjs`, format: 'es' });
    await bundle.close();
    return `${folder}/main.mjs`;
  },
  async webpack(entry, folder) {
    const stats = await promisify(webpack)({
      mode: 'production',
      target: 'node20',
      context: process.cwd(),
      entry: resolve(entry),
      output: { path: resolve(folder), filename: 'main.cjs' },
    });
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
    return `${folder}/main.cjs`;
  },
  async esbuild(entry, folder) {
    const outfile = resolve(folder, 'main.cjs');
    const options = { bundle: true, minify: true, platform: 'node', logLevel: 'error' };
    await esbuild.build({ ...options, entryPoints: [resolve(entry)], outfile });
    return outfile;
  },
};
