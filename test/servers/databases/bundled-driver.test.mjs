import { expect } from 'chai';
import Database from 'better-sqlite3';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import webpack from 'webpack';
import { xmlOf } from '../../support/logging.mjs';
import { ROOT, start } from '../../support/process.mjs';

const DRIVERS = join(ROOT, 'test/servers/node_modules');

describe('A driver, in a bundle that webpack has made,', () => {
  it('causes no warning while it is absent, and is found in node_modules or under its registered name', async () => {
    const xml = xmlOf(`<JDBC name="out" tableName="events">
      <DriverManager connectionString="jdbc:sqlite:app.db"/><Column name="message" pattern="%m"/>
    </JDBC>`);
    writeFileSync(
      'app.cjs',
      `const lw = require(${JSON.stringify(ROOT)});
      const [message, path] = process.argv.slice(2);
      if (path) lw.registerObject('driver:better-sqlite3', __non_webpack_require__(path));
      lw.configure({ xml: ${JSON.stringify(xml)} });
      lw.getLogger().info(message);`,
    );
    const output = { path: resolve('.'), filename: 'main.cjs' };
    const stats = await promisify(webpack)({
      mode: 'none',
      target: 'node20',
      entry: resolve('app.cjs'),
      output,
    });
    const { warnings, errors } = stats.toJson('errors-warnings');
    expect([...errors, ...warnings].map(({ message }) => message).join('\n')).not.to.include('not found');

    const database = new Database('app.db').exec('create table events (message text)');
    const run = (...args) => start('env', ['-u', 'NODE_PATH', process.execPath, 'main.cjs', ...args]).done;
    expect((await run('absent')).stderr).to.include('npm install better-sqlite3');
    await run('registered', join(DRIVERS, 'better-sqlite3'));
    mkdirSync('node_modules');
    symlinkSync(join(DRIVERS, 'better-sqlite3'), 'node_modules/better-sqlite3');
    await run('installed');
    expect(database.prepare('select message from events').pluck().all()).to.deep.equal([
      'registered',
      'installed',
    ]);
    database.close();
  });
});
