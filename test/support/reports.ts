import { setupForLog } from '../../app/import/options';
import { fullText } from '../../app/night/layout/text';
import { reportJson, reportModel } from '../../app/night/report';
import { parseSettings } from '../../app/settings/settings';
import { setupOf } from '../../app/settings/setup';
import { siteArchive } from '../../main/archive/location';
import { withArchive } from '../../main/archive/reader';
import { importLog } from '../../main/import/run';
import { readReport } from '../../main/night-log/read-record';
import { logFile } from './logs';

const LONG_AFTER_MS = Date.UTC(2030, 0);

/** A night's report as JSON, with its text on one line as `text`. */
export const reportOf = (dataDir, night = '2026-03-01') =>
  withArchive(siteArchive(dataDir), (archive) => {
    const report = readReport(archive, night, archive.latestSetup() ?? setupOf(parseSettings({})), LONG_AFTER_MS);
    return { ...JSON.parse(reportJson(report)), text: fullText(reportModel(report)).replace(/\s+/g, ' ') };
  });

/** Imports `[timeMs, sigmaArcsec]` rows. */
export const importSeeing = (dataDir, rows, settings = {}) =>
  importLog({
    location: siteArchive(dataDir),
    path: logFile(
      `time_utc,sigma_arcsec\n${rows.map(([timeMs, sigma]) => `${new Date(timeMs).toISOString()},${sigma}\n`).join('')}`,
    ),
    file: 'log.csv',
    options: {},
    ...setupForLog(parseSettings(settings), {}),
    nowMs: LONG_AFTER_MS,
  });
