import { chmodSync, chownSync, readFileSync } from 'node:fs';
import { attr } from '../../plugins/attributes';
import type { Values } from '../../plugins/plugin';

function parseMode(text: string): number {
  if (/^0?[0-7]{3}$/.test(text)) return parseInt(text, 8);
  if (!/^([r-][w-][x-]){3}$/.test(text))
    throw new Error(`"${text}" is not a set of permissions; write it like rw-r----- or 640`);
  return parseInt(text.replace(/[rwx]/g, '1').replaceAll('-', '0'), 2);
}

/** The attributes that say who may use a file. */
export const permissionAttributes = {
  filePermissions: attr.string('POSIX permissions, such as rw-r----- or 640.').map(parseMode),
  fileOwner: attr.string("The file's owner: a number, or a name in /etc/passwd."),
  fileGroup: attr.string("The file's group: a number, or a name in /etc/group."),
};

/** A file's mode, owner and group. Any that is undefined is left to the system. */
export type Permissions = Values<typeof permissionAttributes>;

function idOf(name: string | undefined, table: string): number {
  if (name === undefined) return -1;
  if (/^\d+$/.test(name)) return Number(name);
  const rows = readFileSync(table, 'utf8').split('\n');
  const id = rows.find((row) => row.startsWith(`${name}:`))?.split(':')[2];
  if (id === undefined) throw new Error(`"${name}" is not in ${table}; give its number instead`);
  return Number(id);
}

/** Gives a file its permissions, owner and group. Windows has none of these. */
export function applyPermissions(path: string, { filePermissions, fileOwner, fileGroup }: Permissions): void {
  if (process.platform === 'win32') return;
  if (filePermissions !== undefined) chmodSync(path, filePermissions);
  if (fileOwner !== undefined || fileGroup !== undefined)
    chownSync(path, idOf(fileOwner, '/etc/passwd'), idOf(fileGroup, '/etc/group'));
}
