import { networkInterfaces } from 'node:os';
import { attr } from '../../../plugins/attributes';
import { definePlugin } from '../../../plugins/plugin';
import { quoted } from '../engine/nodes';
import { classes, fieldName, member, providing } from './provider';
import { randomUuids, timeUuids } from '../../../system/uuid';

/** The hardware address that the `ethernet` attribute asks for, as twelve hexadecimal digits. */
function nodeOf(ethernet: string | undefined): string | undefined {
  const own = (): string | undefined =>
    Object.values(networkInterfaces())
      .flat()
      .find((each) => each && !each.internal)?.mac;
  return (ethernet === 'interface' ? own() : ethernet)?.replaceAll(':', '').toLowerCase();
}

export const uuidProvider = definePlugin({
  kind: 'provider',
  name: 'uuid',
  aliases: classes('UuidJsonProvider', 'UuidProvider'),
  summary: 'A new UUID for each record.',
  attributes: {
    fieldName: fieldName('uuid'),
    strategy: attr.choice('Version 4 or version 1.', ['random', 'time']).default('random'),
    ethernet: attr.string("For time: a MAC address, or `interface` for this machine's.").map((text) => {
      if (/^(interface|([\da-f]{2}:){5}[\da-f]{2})$/i.test(text)) return text.toLowerCase();
      throw new Error(`"${text}" is neither "interface" nor an address like 02:00:5E:10:00:01`);
    }),
  },
  create({ fieldName, strategy, ethernet }) {
    const next = strategy === 'time' ? timeUuids(nodeOf(ethernet)) : randomUuids();
    return providing(
      member(
        fieldName,
        quoted(() => next(Date.now())),
      ),
    );
  },
});
