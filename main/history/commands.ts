import { randomUUID } from 'node:crypto';
import { isAbsolute } from 'node:path';
import type { Handlers } from '../../app/commands/define';
import { historyCommands } from '../../app/commands/history';
import { upToNow } from '../../app/common/spans';
import { flagSubject } from '../../app/history/flag';
import { spanInWords } from '../../app/night/content/wording';
import { setupOf } from '../../app/settings/setup';
import { typedJobs } from '../jobs/runner';
import type { StationContext } from '../station/context';
import { historyJobs } from './jobs';
import { readHistory } from './read-history';

export function historyHandlers(station: StationContext): Handlers<typeof historyCommands> {
  const runJob = typedJobs<typeof historyJobs>(station);
  const paths = { dataDir: station.dataDir, settingsFile: station.settingsFile };
  const setup = () => setupOf(station.settings());
  return {
    history: ({ span, source }) => {
      const whole = { fromMs: Math.floor(span.fromMs), toMs: Math.ceil(span.toMs) };
      return readHistory(station.archive(source), whole, setup());
    },
    archiveExtent: ({ source }) => station.archive(source).extent(),
    recording: ({ span, source }) =>
      runJob('readRecording', { location: station.archive(source).location, span, fallback: setup() }),
    flagSpan({ span, reason, roles, source }) {
      // What has not been measured yet cannot be known to be bad.
      const past = upToNow(span, station.clock.nowMs() + 1, 'That span');
      const flag = { ...past, id: randomUUID(), reason, roles: [...new Set(roles)] };
      station.record(
        { kind: 'flag', text: `Flagged ${flagSubject(flag)}, ${spanInWords(flag)}: ${reason}`, flag },
        source,
      );
      return flag;
    },
    unflagSpan({ id, source }) {
      const flag = station
        .archive(source)
        .flags()
        .find((each) => each.id === id);
      if (!flag) throw new Error('There is no such flag. It may have been undone already.');
      station.record(
        { kind: 'unflag', text: `Undid the flag of ${spanInWords(flag)}: ${flag.reason}`, flagId: id },
        source,
      );
    },
    backUp({ folder }) {
      if (!isAbsolute(folder)) throw new Error('Give the backup folder’s full path');
      return runJob('backUp', { ...paths, folder, nowMs: station.clock.nowMs() });
    },
  };
}
