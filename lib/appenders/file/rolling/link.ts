import { lstatSync, mkdirSync, readlinkSync, realpathSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { ownerName } from '../../../system/owner';

/**
 * Points a symbolic link at a file. The link is never missing meanwhile, and nothing but a link is replaced.
 */
export function pointLinkAt(link: string, file: string): void {
  const folder = dirname(link);
  mkdirSync(folder, { recursive: true });
  // A relative link still works when the folder is mounted elsewhere, as it is in a log shipper's container.
  const target = relative(realpathSync(folder), join(realpathSync(dirname(file)), basename(file)));
  const existing = lstatSync(link, { throwIfNoEntry: false });
  if (existing && !existing.isSymbolicLink()) throw new Error('something that is not a link is in its place');
  if (existing && readlinkSync(link) === target) return;
  const draft = join(folder, `.logwright.link.${ownerName()}.tmp`);
  try {
    symlinkSync(target, draft, 'file');
    renameSync(draft, link);
  } finally {
    rmSync(draft, { force: true });
  }
}
