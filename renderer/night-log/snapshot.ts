import type { Span } from '../../app/common/clock';
import { messageOf } from '../../app/common/errors';
import { attempt, toast } from '../controls/toast.svelte';
import { call } from '../station/call';
import { station } from '../station/station.svelte';
import { copySnapshot } from './snapshot-files';

interface SnapshotOptions {
  span?: Span;
  note?: string;
}

/** Saves a snapshot of now or of a stretch, and copies its text. Returns whether it was saved. */
export function trySnapshot({ span, note }: SnapshotOptions = {}): Promise<boolean> {
  return attempt(async () => {
    toast('Saving a snapshot…');
    const source = span ? station.source : 'station';
    const stretch = span && { fromMs: span.fromMs, toMs: span.toMs };
    const taken = await call('takeSnapshot', { span: stretch, note, source });
    const notCopied = await copySnapshot(taken, 'txt', source).then(
      () => null,
      (error: unknown) => `Its text was not copied: ${messageOf(error)}`,
    );
    const problems = [taken.warning, notCopied].filter(Boolean);
    if (problems.length > 0) toast(`Snapshot saved. ${problems.join(' ')}`, 'error');
    else toast(`Snapshot saved as ${taken.name}.png, and its text copied`);
  });
}
