import type { PluginContext } from '../../../plugins/context';
import { isUnresolved } from '../../network/address';

/** Matches quoted names and comments, in which a comma or an `@` has no special meaning. */
const DECORATION = /"(?:[^"\\]|\\.)*"|\([^()]*\)/g;

/**
 * Warns of an address without a domain. Java leaves that to the server, but nodemailer drops it without a
 * word.
 */
export function checkAddresses(attribute: string, list: string | undefined, context: PluginContext): void {
  if (list === undefined || isUnresolved(list)) return;
  const addresses = list.replace(DECORATION, '').split(/[,;]/);
  const bad = addresses.find((address) => address.trim() !== '' && !address.includes('@'));
  if (bad !== undefined)
    context.warn(
      `"${bad.trim()}" is left out of ${attribute}; an address needs a domain, as in root@localhost`,
      {
        attribute,
      },
    );
}
