import { isTerminal } from '../../system/terminal';

/**
 * Whether a descriptor shows colours: `FORCE_COLOR` decides, then `NO_COLOR`, then whether it is a terminal.
 */
export function showsColour(fd: number): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR !== undefined) return !/^(0|false)$/i.test(FORCE_COLOR);
  return !NO_COLOR && TERM !== 'dumb' && isTerminal(fd);
}
