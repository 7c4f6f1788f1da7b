import { networkInterfaces } from 'node:os';
import { attr } from '../../../plugins/attributes';
import { definePlugin } from '../../../plugins/plugin';
import { quoted } from '../engine/nodes';
import { classes, fieldName, member, providing } from './provider';

/** From 15 October 1582 to 1970, in the 100 ns steps of a time-based UUID. */
const GREGORIAN_OFFSET = 122_192_928_000_000_000n;

function crypto(): typeof import('node:crypto') {
  return require('node:crypto') as typeof import('node:crypto');
}

function nodeOf(ethernet: string | undefined): string {
  const own = (): string | undefined =>
    Object.values(networkInterfaces())
      .flat()
      .find((each) => each && !each.internal)?.mac;
  const address = ethernet === 'interface' ? own() : ethernet;
  if (address !== undefined) return address.replaceAll(':', '').toLowerCase();
  const random = crypto().randomBytes(6);
  // The multicast bit says that this is no real address.
  random[0] = (random[0] as number) | 1;
  return random.toString('hex');
}

/** Version 1 UUIDs. Within a millisecond they count up, so no two are the same. */
function timeBased(ethernet: string | undefined): () => string {
  const ending = `${(0x8000 | crypto().randomInt(0x4000)).toString(16)}-${nodeOf(ethernet)}`;
  let last = 0n;
  return () => {
    const now = BigInt(Math.floor(Date.now())) * 10_000n + GREGORIAN_OFFSET;
    last = now > last ? now : last + 1n;
    const hex = last.toString(16).padStart(15, '0');
    return `${hex.slice(7)}-${hex.slice(3, 7)}-1${hex.slice(0, 3)}-${ending}`;
  };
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
    const next = strategy === 'time' ? timeBased(ethernet) : crypto().randomUUID;
    return providing(
      member(
        fieldName,
        quoted(() => next()),
      ),
    );
  },
});
