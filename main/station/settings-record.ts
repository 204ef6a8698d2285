// How changes of the settings are put on record.
import { messageOf } from '../../app/common/errors';
import { changesBetween, describeChanges, maskedChanges, type Change } from '../../app/settings/changes';
import { withoutMarks } from '../../app/settings/examples';
import { masked } from '../../app/settings/secrets';
import { parseSettings, type Settings } from '../../app/settings/settings';
import type { EventBody } from '../../app/station/events';
import type { ArchiveWriter } from '../archive/writer';

const KEY = 'settings';

/** A target's text is a mark on the charts, so it stays short and gives its old values in its own words. */
export function changeEvent(kind: 'settings' | 'target', why: string, all: Change[]): EventBody {
  const edits = withoutMarks(all);
  const changes = edits.length > 0 ? edits : all;
  const text = kind === 'target' ? why : `${why}: ${describeChanges(changes)}`;
  return { kind, text, changes: maskedChanges(changes) };
}

export function rememberSettings(archive: ArchiveWriter, settings: Settings): void {
  archive.add({ key: KEY, value: masked(settings) });
}

/** What was edited in the file, or was never saved to it, since the station last ran. */
export function changesSinceLastRun(
  archive: ArchiveWriter,
  settings: Settings,
  log: (message: string) => void,
): Change[] {
  try {
    const last = archive.reader.recall(KEY);
    // Parsing gives a key that is new in this version its default, so that it is not taken for an edit.
    return last ? withoutMarks(changesBetween(parseSettings(last), masked(settings))) : [];
  } catch (error) {
    log(`Could not compare the settings with the last run's: ${messageOf(error)}`);
    return [];
  }
}
