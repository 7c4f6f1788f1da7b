import type { Command } from '../command';

/** `logwright view`. Its code is loaded only when it runs. */
export const view: Command = {
  name: 'view',
  operands: '[FILE…] [KEY=VALUE…]',
  summary: 'Show JSON logs readably, from files, .gz archives or standard input.',
  options: {
    level: { short: 'l', value: 'LEVEL', help: 'Show this level and the more serious ones.' },
    logger: { value: 'NAME', help: 'Show this logger and its descendants.' },
    since: { value: 'TIME', help: 'Show records from this time on: 15m, 09:30 or 2030-01-31T09:30:00Z.' },
    until: { value: 'TIME', help: 'Show records up to this time.' },
    where: { short: 'w', value: 'KEY=VALUE', help: 'Show records with this field or MDC value.' },
    follow: { short: 'f', help: 'Wait for more, across rollovers.' },
    hide: { value: 'KEY,…', help: 'Leave out these fields.' },
    full: { help: 'Show every stack frame and whole logger names.' },
    'records-only': { help: 'Leave out the lines that are not JSON records.' },
    json: { help: 'Print the selected records as JSON, one to a line.' },
  },
  run: (args) => (require('../view/viewer') as typeof import('../view/viewer')).runView(args),
};
