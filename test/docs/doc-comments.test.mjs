import { expect } from 'chai';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { readPublicApi } from '../../dist/cli/schema/public-api.js';
import { ROOT } from '../support/process.mjs';

describe('the doc comments of the public API', function () {
  this.timeout(180_000);
  let entries, items;

  before(() => {
    entries = readPublicApi(ROOT);
    items = entries.flatMap((entry) =>
      entry.items.flatMap((owner) => [owner, ...owner.members].map((item) => ({ ...item, owner, entry }))),
    );
  });

  const namesOf = (found) => found.map(({ entry, name }) => `${entry.name} ${name}`);
  // A type such as KoaContextLike describes a framework's object, whose methods are not this package's.
  const callable = () =>
    items.filter(({ kind, owner }) => /^(function|method)$/.test(kind) && !owner.name.endsWith('Like'));

  it('are shown with no path of the checkout', () => {
    expect(JSON.stringify(entries)).not.to.contain(ROOT);
  });

  it('describe every function and method', () => {
    expect(namesOf(callable())).to.include.members(['logwright Logger.info', 'logwright MDC.run']);
    expect(namesOf(callable().filter(({ text }) => !text))).to.eql([]);
  });

  it('give every function and method an example', () => {
    // The methods of an interface may share the interface's example, if that shows them.
    const isShownByOwner = ({ name, owner }) =>
      owner.kind === 'interface' && new RegExp(`\\b${name.split('.')[1]}\\b`).test(owner.examples.join());
    expect(namesOf(callable().filter((item) => item.examples.length === 0 && !isShownByOwner(item)))).to.eql(
      [],
    );
  });

  it('have examples that compile', () => {
    mkdirSync('node_modules');
    symlinkSync(ROOT, 'node_modules/logwright', 'junction');
    const examples = items.flatMap((item) => item.examples.map((example) => ({ ...item, example })));
    const files = examples.map(({ entry, owner, example }, index) => {
      // An example may use a logger called `log`, and the exports of its entry and of the main one.
      const scope = new Map(
        [entries[0], entry].flatMap((each) => each.items.map(({ name }) => [name, each.name])),
      );
      const isFree = (name) =>
        !new RegExp(`(\\b(const|let|function|class) |import .*\\b)${name}\\b`).test(example);
      const imports = [...scope]
        .filter(([name]) => isFree(name))
        .map(([name, from]) => `import { ${name} } from '${from}';`);
      const loggerType =
        /^[A-Z]\w+Logger$/.test(owner.name) && owner.kind !== 'type'
          ? `import('${entry.name}').${owner.name}`
          : "import('logwright').Logger";
      const log = isFree('log') ? `declare const log: ${loggerType};` : '';
      writeFileSync(`${index}.mts`, `${example}\n;${imports.join('')}${log}`);
      // TypeScript remembers the first working directory that it saw, which may be another test's.
      return resolve(`${index}.mts`);
    });
    const program = ts.createProgram(files, {
      module: ts.ModuleKind.Node20,
      strict: false,
      types: ['node'],
      typeRoots: [join(ROOT, 'node_modules/@types')],
      lib: ['lib.es2023.d.ts'],
    });
    // An example is a fragment, so it may use names and packages that it does not declare, and `return`.
    const fragmentErrors = [1108, 2304, 2307, 2503, 2552, 2582, 2584, 2593, 18004];
    const errors = files.flatMap((name, index) => {
      const file = program.getSourceFile(name);
      return (
        [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
          .filter(
            ({ code, messageText }) =>
              !fragmentErrors.includes(code) || (code === 2307 && messageText.includes("'logwright")),
          )
          .map(
            ({ messageText }) =>
              `${examples[index].name}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
          )
          // A type such as KoaContextLike is only a default. In a program, the framework's own type is inferred.
          .filter((message) => !/does not exist on type '\w+Like'/.test(message))
      );
    });
    expect(errors).to.eql([]);
  });
});
