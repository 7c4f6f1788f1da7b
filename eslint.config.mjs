import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

// A folder of lib/ may import only from the folders after it.
const layers = [
  'browser',
  'cli',
  'integrations',
  'admin',
  'runtime',
  'config',
  'appenders',
  'layouts',
  'filters',
  'enrichers',
  'redaction',
  'plugins',
  'core',
  'message',
  'java',
  'context',
  'status',
  'secrets',
  'system',
];

const importsPointDown = {
  meta: {
    messages: { upward: 'lib/{{from}} may not import from lib/{{to}}: imports point down the layers.' },
  },
  create(context) {
    const layerOf = (url) => /.*\/lib\/([^/.]*)/.exec(url.pathname)?.[1];
    const file = new URL(`file://${context.filename.replaceAll('\\', '/')}`);
    const check = (node) => {
      if (typeof node?.value !== 'string' || !node.value.startsWith('.')) return;
      const [from, to] = [layerOf(file), layerOf(new URL(node.value, file))];
      // The catalogue names every built-in plugin, so it is the one file that stands outside the layers.
      if (to !== 'catalogue' && layers.indexOf(to) < layers.indexOf(from))
        context.report({ node, messageId: 'upward', data: { from, to } });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': (node) =>
        check(node.source),
      'CallExpression[callee.name="require"]': (node) => check(node.arguments[0]),
    };
  },
};

export default ts.config(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    // Escaping control characters is much of a logger's work.
    rules: { 'no-control-regex': 'off', eqeqeq: ['error', 'smart'] },
  },
  {
    files: ['lib/**/*.ts'],
    extends: [ts.configs.recommended],
    plugins: { layers: { rules: { 'point-down': importsPointDown } } },
    rules: {
      'layers/point-down': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // A require() with a literal path is how code is kept off the start-up path, in a way bundlers follow.
      '@typescript-eslint/no-require-imports': 'off',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ExportNamedDeclaration > VariableDeclaration[kind!="const"]',
          message:
            'Exports are copied from one bundle to another, so importers would keep the first value. Export a function that reads it.',
        },
      ],
    },
  },
  { files: ['lib/admin/page/script/**'], languageOptions: { globals: globals.browser } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
);
