import { HOUR_MS, type Span } from '../../app/common/clock';
import { messageOf } from '../../app/common/errors';
import { utDate, utSecond } from '../../app/common/format';
import { upToNow } from '../../app/common/spans';
import { snapshotSvg } from '../../app/night/layout/snapshot-svg';
import { briefText } from '../../app/night/layout/text';
import { snapshotJson, snapshotLine, snapshotModel, type SnapshotRequest } from '../../app/night/snapshot';
import type { ArchiveReader } from '../archive/reader';
import { markedName } from './folders';
import { renderPng } from './png';
import { readRecord } from './read-record';
import { readSky } from './read-sky';
import { saveTogether, type Files } from './save-together';

export interface SnapshotOrder {
  request: SnapshotRequest;
  /** Null for a snapshot of now, whose chart shows the last hour. */
  span: Span | null;
  folder: string;
  /** Used when `folder` fails, because the moment cannot be had again. */
  spareFolder: string;
}

function save({ folder, spareFolder }: SnapshotOrder, name: string, files: Files) {
  try {
    return { file: saveTogether(folder, name, files), warning: null };
  } catch (error) {
    const problem = `Could not save the snapshot in ${folder}: ${messageOf(error)}`;
    if (spareFolder === folder) throw new Error(problem, { cause: error });
    return { file: saveTogether(spareFolder, name, files), warning: `${problem}. It is in ${spareFolder} instead.` };
  }
}

export async function writeSnapshot(archive: ArchiveReader, order: SnapshotOrder) {
  const { takenAtMs, setup, simulated } = order.request;
  const span = upToNow(order.span ?? { fromMs: takenAtMs - HOUR_MS, toMs: takenAtMs }, takenAtMs, 'That stretch');
  const sky = readSky(archive, span, setup, takenAtMs);
  const snapshot = { ...order.request, sky, record: readRecord(archive, sky, order.request.setup) };
  const model = snapshotModel(snapshot);
  const plainText = briefText(model);
  const files = { '.png': await renderPng(snapshotSvg(model)), '.txt': plainText, '.json': snapshotJson(snapshot) };
  const name = markedName(`snapshot_${utDate(takenAtMs)}T${utSecond(takenAtMs).replaceAll(':', '')}Z`, simulated);
  return { ...save(order, name, files), plainText, text: snapshotLine(snapshot) };
}
