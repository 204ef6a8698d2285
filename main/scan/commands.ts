import type { Handlers } from '../../app/commands/define';
import type { scanCommands } from '../../app/commands/scan';
import { oneAtATime } from '../common/queue';
import { typedJobs } from '../jobs/runner';
import { archiveView } from '../night-log/nights';
import type { StationContext } from '../station/context';
import type { scanJobs } from './jobs';

export function scanHandlers(station: StationContext): Handlers<typeof scanCommands> {
  const runJob = typedJobs<typeof scanJobs>(station);
  const inTurn = oneAtATime(24, 'The console is busy with other scans. Try again in a moment.');
  return { scan: ({ span }) => inTurn(() => runJob('scan', { ...archiveView(station), span })) };
}
