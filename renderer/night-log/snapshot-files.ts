import type { ArchiveSource } from '../../app/commands/define';
import type { Download, SnapshotEntry } from '../../app/commands/night-log';
import { call } from '../station/call';
import { station } from '../station/station.svelte';

export function blobOf({ name, base64 }: Download): Blob {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Blob([bytes], { type: name.endsWith('.png') ? 'image/png' : 'application/octet-stream' });
}

export const keyOf = ({ timeMs, name }: SnapshotEntry, source: ArchiveSource) => ({ timeMs, name, source });

/** To the clipboard of the computer that shows this screen. */
export async function copySnapshot(entry: SnapshotEntry, format: 'png' | 'txt', source: ArchiveSource): Promise<void> {
  const input = { ...keyOf(entry, source), format };
  if (station.desktop) return call('copySnapshot', input);
  const blob = blobOf(await call('snapshotFile', input));
  try {
    if (format === 'txt') await navigator.clipboard.writeText(await blob.text());
    else await navigator.clipboard.write([new ClipboardItem({ [blob.type]: blob })]);
  } catch (error) {
    throw new Error('This browser did not allow it. Open the snapshot in the Night log.', { cause: error });
  }
}
