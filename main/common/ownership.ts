import { lchownSync, lstatSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

/** A file that root makes in a station's folder, as under `sudo`, goes to the folder's owner, who must write it next. */
export function giveToFolderOwner(file: string): void {
  if (process.getuid?.() !== 0) return;
  const made = lstatSync(file, { throwIfNoEntry: false });
  if (!made?.isFile() || made.uid !== 0 || made.nlink !== 1) return;
  const { uid, gid } = statSync(dirname(file));
  if (uid !== 0) lchownSync(file, uid, gid);
}
