import { readFile } from 'node:fs/promises';
import type { Handlers } from '../../app/commands/define';
import type { nightLogCommands } from '../../app/commands/night-log';
import { REPORT_ENDINGS } from '../../app/night/report-formats';
import { oneAtATime } from '../common/queue';
import { typedJobs } from '../jobs/runner';
import type { Desktop, StationContext } from '../station/context';
import { readNightLog } from './entries';
import { findSnapshot } from './find-snapshot';
import { reportName } from './folders';
import { nightLogJobs } from './jobs';
import { archiveView } from './nights';
import { takeSnapshot } from './take-snapshot';

function desktopOf(station: StationContext, what: string): Desktop {
  if (!station.desktop) throw new Error(`Only the desktop app can ${what}`);
  return station.desktop;
}

export function nightLogHandlers(station: StationContext): Handlers<typeof nightLogCommands> {
  const runJob = typedJobs<typeof nightLogJobs>(station);
  // Paging quickly through nights or stretches must not start threads without limit.
  const inTurn = oneAtATime(24, 'The console is busy with other reports. Try again in a moment.');
  return {
    nightSetups: ({ span, source }) => station.archive(source).nightSetups(span, archiveView(station, source).setup),

    nightLog: ({ night, source }) => readNightLog(station, source, night),

    nightReport: ({ night, source }) => inTurn(() => runJob('reportModel', { ...archiveView(station, source), night })),

    stretchSummary: ({ span, source }) =>
      inTurn(() => runJob('stretchSummary', { ...archiveView(station, source), span })),

    async nightReportFile({ night, format, source }) {
      const view = archiveView(station, source);
      const printer = format === 'pdf' ? desktopOf(station, 'make a PDF') : null;
      const text = await runJob('reportFile', { ...view, night, format: format === 'pdf' ? 'html' : format });
      const bytes = printer ? Buffer.from(await printer.printPdf(text)) : Buffer.from(text);
      const ending = format === 'pdf' ? '.pdf' : REPORT_ENDINGS[format];
      return { name: reportName(night, view.location.simulated) + ending, base64: bytes.toString('base64') };
    },

    addNote({ text, timeMs = station.clock.nowMs(), source }) {
      if (timeMs > station.clock.nowMs()) throw new Error('A note cannot be timed in the future');
      station.record({ kind: 'note', text, timeMs: Math.floor(timeMs) }, source);
      station.archiveChanged();
    },

    takeSnapshot: (options) => takeSnapshot(station, 'operator', options),

    async snapshotFile({ format, ...key }) {
      const bytes = await readFile(await findSnapshot(station, key, format));
      return { name: `${key.name}.${format}`, base64: bytes.toString('base64') };
    },

    async copySnapshot({ format, ...key }) {
      const desktop = desktopOf(station, 'reach the clipboard');
      const bytes = await readFile(await findSnapshot(station, key, format));
      await desktop.copy(format === 'png' ? { png: bytes } : { text: bytes.toString() });
    },

    async showSnapshot(key) {
      desktopOf(station, 'open a folder').showFile(await findSnapshot(station, key, 'png'));
    },
  };
}
