// The second half of the build, which runs after tsc. It does four things:
//
// 1. It removes the files of dist/ whose source is gone, so that no old module can be published.
// 2. It turns the admin page's markup, style and script into a module.
// 3. It joins the modules that most programs need at their start into a few bundles, because Node takes longer
//    to find and open a module than to run it. Each bundled module leaves a stand-in file in its place, which
//    takes its exports from the bundle. That is how bundled and unbundled modules share their state.
// 4. It bundles lib/browser, which is the package for browsers and edge runtimes.
import { build } from 'esbuild';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix, relative } from 'node:path';

/** A bundle holds these modules and all that they import, except the modules of an earlier bundle. */
const BUNDLES = {
  core: ['index', 'appenders/plugins'],
  patterns: ['layouts/pattern/plugins'],
  json: ['layouts/json/plugins'],
  rolling: ['appenders/file/plugins'],
  logback: [
    'config/dialects/logback/configuration',
    'layouts/pattern/logback/compile',
    'layouts/pattern/logback/plugins',
  ],
};

const lib = join(import.meta.dirname, 'lib');
const dist = join(import.meta.dirname, 'dist');
const common = { absWorkingDir: lib, platform: 'node', target: 'node20', packages: 'external' };

/** The bundle and the exported names of each bundled module, by its path from lib. */
const modules = new Map();

/** The code that gives a bundled module's exports, in a file of some folder of dist. */
function exportsOf(name, folder) {
  return `require('./${posix.relative(folder, `bundles/${modules.get(name).bundle}.js`)}')['${name}']()`;
}

/** An esbuild plugin that leaves out the modules that are required on demand, and those of other bundles. */
function boundary(bundle) {
  return {
    name: 'boundary',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir, namespace }) => {
        if (namespace === 'bundled') return { external: true };
        const name = relative(lib, join(resolveDir, path)).replaceAll('\\', '/');
        const home = modules.get(name)?.bundle;
        if (kind === 'require-call')
          return home
            ? { namespace: 'bundled', path: name, suffix: '?required' }
            : { external: true, path: `../${name}.js` };
        return home && home !== bundle ? { namespace: 'bundled', path: name } : undefined;
      });
      bundler.onLoad({ filter: /./, namespace: 'bundled' }, ({ path: name, suffix }) => {
        const target = suffix
          ? 'module.exports'
          : `export const { ${modules.get(name).exported.join(', ')} }`;
        return { contents: `${target} = ${exportsOf(name, 'bundles')};` };
      });
    },
  };
}

/** Finds the modules that belong in a bundle, and the names that each exports. */
async function survey(bundle, roots) {
  const options = { ...common, format: 'esm', outdir: '.', write: false, metafile: true, logLevel: 'error' };
  const entryPoints = roots.map((name) => `${name}.ts`);
  const { inputs } = (await build({ ...options, entryPoints, bundle: true, plugins: [boundary(bundle)] }))
    .metafile;
  const own = Object.keys(inputs).filter((path) => path.endsWith('.ts'));
  const { outputs } = (await build({ ...options, entryPoints: own })).metafile;
  for (const { entryPoint, exports: exported } of Object.values(outputs))
    modules.set(entryPoint.replace(/\.ts$/, ''), { bundle, exported });
}

function entryText(bundle) {
  const own = [...modules].filter(([, each]) => each.bundle === bundle);
  const imports = own.map(([name], index) => `import * as module${index} from './${name}';`);
  const members = own.map(([name, { exported }], index) => {
    const values = exported.map((each) => `${each}: module${index}.${each}`);
    return `'${name}': () => ({ ${values.join(', ')} })`;
  });
  return `${imports.join('\n')}\nmodule.exports = { ${members.join(',\n')} };`;
}

/** Removes what tsc did not just write: earlier bundles, and the output of sources that were moved or deleted. */
function removeStaleOutput(folder = '') {
  for (const entry of readdirSync(join(dist, folder), { withFileTypes: true })) {
    const path = join(folder, entry.name);
    const source = entry.isDirectory() ? path : path.replace(/\.(js|js\.map|d\.ts)$/, '.ts');
    if (!existsSync(join(lib, source))) rmSync(join(dist, path), { recursive: true });
    else if (entry.isDirectory()) removeStaleOutput(path);
  }
}

/** Writes the module that lib/admin/page/assets.d.ts declares. */
async function inlineAdminPage() {
  const page = join(lib, 'admin/page');
  // A browser hashes inline code with LF line ends, whatever Git has checked out.
  const read = (name) => readFileSync(join(page, name), 'utf8').replaceAll('\r\n', '\n');
  const { outputFiles } = await build({
    absWorkingDir: page,
    entryPoints: ['script/main.mjs'],
    bundle: true,
    format: 'esm',
    write: false,
  });
  const assets = { MARKUP: read('page.html'), STYLE: read('style.css'), SCRIPT: outputFiles[0].text };
  const lines = Object.entries(assets).map(([name, text]) => `exports.${name} = ${JSON.stringify(text)};\n`);
  writeFileSync(join(dist, 'admin/page/assets.js'), `'use strict';\n${lines.join('')}`);
}

/**
 * esbuild writes a class that refers to itself as `var Level = class _Level`, and console.log would show that
 * name. A space takes the place of the underscore, so the source map's columns stay true. The option keepNames
 * does the same for every function, but adds about 5 ms to each start.
 */
function restoreClassNames(code) {
  const names = Array.from(code.matchAll(/\bvar (\w+) = class _\1\b/g), (match) => match[1]);
  const unique = names.filter((name) => code.split(`class _${name} `).length === 2);
  return code.replace(/\b_(\w+)\b/g, (word, name) => (unique.includes(name) ? ` ${name}` : word));
}

async function writeBundle(bundle) {
  // Nothing is minified. Without white space a bundle is one line, which Node prints whole above an uncaught
  // error, and with a line limit esbuild continues strings over line ends, which Rollup corrupts.
  const { outputFiles } = await build({
    ...common,
    stdin: { contents: entryText(bundle), resolveDir: lib, sourcefile: `(${bundle} bundle)` },
    outfile: join(dist, 'bundles', `${bundle}.js`),
    bundle: true,
    format: 'cjs',
    sourcemap: true,
    write: false,
    banner: { js: "'use strict';" },
    plugins: [boundary(bundle)],
  });
  mkdirSync(join(dist, 'bundles'), { recursive: true });
  for (const { path, text } of outputFiles)
    writeFileSync(path, path.endsWith('.js') ? restoreClassNames(text) : text);
}

/** Replaces tsc's output for a bundled module, and its source map. */
function writeStandIn(name) {
  const [folder, file] = [posix.dirname(name), `${posix.basename(name)}.js`];
  const lines = [
    "'use strict';",
    `const from = ${exportsOf(name, folder)};`,
    "Object.defineProperty(exports, '__esModule', { value: true });",
    // Each name is written out, because `import` finds the names of a CommonJS module by reading its text.
    ...modules.get(name).exported.map((each) => `exports.${each} = from.${each};`),
  ];
  // A stand-in has no code of its own, so each of its lines leads to the top of the source file.
  const map = {
    ...JSON.parse(readFileSync(join(dist, `${name}.js.map`), 'utf8')),
    names: [],
    mappings: lines.map(() => 'AAAA').join(';'),
  };
  writeFileSync(join(dist, `${name}.js`), `${lines.join('\n')}\n//# sourceMappingURL=${file}.map\n`);
  writeFileSync(join(dist, `${name}.js.map`), JSON.stringify(map));
}

/** An esbuild plugin that replaces a module with the file at the same path under lib/browser/stand-ins. */
const browserStandIns = {
  name: 'browser-stand-ins',
  setup(bundler) {
    const folder = join(lib, 'browser/stand-ins');
    bundler.onResolve({ filter: /^node:util$/ }, () => ({ path: join(folder, 'node-util.ts') }));
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, importer }) => {
      const standIn = join(folder, `${relative(lib, join(resolveDir, path))}.ts`);
      // A stand-in may take a part of the module that it replaces.
      return standIn !== importer && existsSync(standIn) ? { path: standIn } : undefined;
    });
  },
};

/** Fails if the shared code imports a module of Node's that has no stand-in. */
async function writeBrowserBundle() {
  await build({
    entryPoints: [join(lib, 'browser/index.ts')],
    outfile: join(dist, 'bundles/browser.mjs'),
    bundle: true,
    format: 'esm',
    platform: 'browser',
    target: 'es2022',
    minify: true,
    // Long names of internal properties. Users' objects are never read by these names.
    mangleProps:
      /^(jsonSafeText|isJsonSafe|placeholders|ownLevel|routeOf|wouldLog|createEvent|lastMaker|lastMade|mayHaveCredential|holdsCredential)$/,
    sourcemap: true,
    inject: [join(lib, 'browser/stand-ins/node-buffer.ts')],
    plugins: [browserStandIns],
  });
  // tsc's JavaScript for these files would not run. Their declarations stay, because tsc may name a type in
  // another file's declarations by any module that exports it, and browser/index.ts exports many.
  for (const name of readdirSync(join(dist, 'browser'), { recursive: true }))
    if (/\.js(\.map)?$/.test(name)) rmSync(join(dist, 'browser', name));
}

removeStaleOutput();
for (const [bundle, roots] of Object.entries(BUNDLES)) await survey(bundle, roots);
await Promise.all([inlineAdminPage(), writeBrowserBundle(), ...Object.keys(BUNDLES).map(writeBundle)]);
for (const name of modules.keys()) writeStandIn(name);
