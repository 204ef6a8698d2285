import type { ArchiveSource } from '../../app/commands/define';
import { DAY_MS, MINUTE_MS, type Cancel, type Span } from '../../app/common/clock';
import { messageOf } from '../../app/common/errors';
import { typedJobs } from '../jobs/runner';
import type { StationContext } from '../station/context';
import { outputFolder, reportName } from './folders';
import { nightLogJobs } from './jobs';
import { archiveView, readCalendar, readNight, type ArchiveView } from './nights';

const FIRST_CHECK_MS = 3000;
const CHECK_MS = 10_000;
const RETRY_MS = 5 * MINUTE_MS;
/** The latest days that have readings. Older nights are left to the `report` command. */
const CATCH_UP_DAYS = 31;

interface Owed {
  night: string;
  source: ArchiveSource;
  failure?: { atMs: number; folder: string; message: string };
}

/** Writes each night's report once it has ended. A `report` event in the archive marks a night as done. */
class ReportWriter {
  #owed = new Map<string, Owed>();
  #hasCaughtUp = false;
  #isBusy = false;
  stopped = false;

  constructor(private readonly station: StationContext) {}

  /** A night that the station runs through gets a report even if it was blind. */
  #watchTonight(): void {
    const { setup, nowMs } = archiveView(this.station);
    const { date, bounds } = readCalendar(this.station.archive(), nowMs, setup).lastBegun(nowMs);
    if (nowMs < bounds.toMs) this.#owe(date, 'station');
  }

  async check(): Promise<void> {
    if (this.#isBusy) return;
    this.#isBusy = true;
    try {
      this.#watchTonight();
      if (!this.#hasCaughtUp) this.#oweMissedNights();
      for (const [key, owed] of this.#owed) if (!this.stopped && (await this.#settle(owed))) this.#owed.delete(key);
    } catch (error) {
      // The archive has an alarm of its own.
      this.station.log(`Could not look for night reports to write: ${messageOf(error)}`);
    } finally {
      this.#isBusy = false;
    }
  }

  #owe(night: string, source: ArchiveSource): void {
    const key = `${source} ${night}`;
    if (!this.#owed.has(key)) this.#owed.set(key, { night, source });
  }

  #oweMissedNights(): void {
    const archive = this.station.archive('site');
    const { setup, nowMs } = archiveView(this.station, 'site');
    const extent = archive.liveExtent();
    const days = extent ? Object.values(archive.bins(extent, DAY_MS)).flat() : [];
    const daysWithData = [...new Set(days.map(({ startMs }) => startMs))].sort((a, b) => b - a);
    const latest = daysWithData.slice(0, CATCH_UP_DAYS).map((dayMs) => Math.min(dayMs, nowMs));
    const calendar = readCalendar(archive, { fromMs: Math.min(...latest, nowMs), toMs: nowMs }, setup);
    for (const fromMs of latest) {
      const nights = calendar.within({ fromMs, toMs: Math.min(fromMs + DAY_MS, nowMs) });
      for (const { date, bounds } of nights.reverse()) {
        if (Object.values(archive.bins(bounds, MINUTE_MS)).some((bins) => bins.length > 0)) this.#owe(date, 'site');
      }
    }
    this.#hasCaughtUp = true;
  }

  /** True once nothing more is owed for this night. */
  async #settle(owed: Owed): Promise<boolean> {
    const { station } = this;
    const view = archiveView(station, owed.source);
    const night = readNight(station.archive(owed.source), owed.night, view.setup);
    if (night.basis === 'skipped') return true;
    // Where two nights share a date, the first does not wait a day for its report.
    const ended = night.parts.filter(({ toMs }) => toMs <= view.nowMs).at(-1);
    if (!ended) return false;
    const isOver = ended.toMs === night.bounds.toMs;
    if (this.#isWritten(owed, { fromMs: ended.toMs, toMs: view.nowMs + 1 })) return isOver;
    const chosen = station.settings().night.reportFolder ?? 'reports';
    const folder = outputFolder(station.dataDir, chosen, view.location.simulated);
    const { failure } = owed;
    if (failure?.folder === folder && station.clock.monotonicMs() - failure.atMs < RETRY_MS) return false;
    try {
      const file = await this.#write(view, night.date, folder);
      station.record(
        { kind: 'report', night: night.date, text: `Night report for ${night.date} written` },
        owed.source,
      );
      station.notify(`The night report for ${night.date} was written.`);
      station.log(`Night report written to ${file}`);
      return isOver;
    } catch (error) {
      const message = `The night report for ${night.date} could not be written to ${folder}: ${messageOf(error)}. It will be tried again every 5 min.`;
      if (message !== failure?.message) station.notify(message);
      owed.failure = { atMs: station.clock.monotonicMs(), folder, message };
      return false;
    }
  }

  // One from before the night's end or from the future does not count: the hours or the clock have since changed.
  #isWritten({ night, source }: Owed, sinceItsEnd: Span): boolean {
    const events = this.station.archive(source).events(sinceItsEnd, ['report']);
    return events.some((event) => event.night === night);
  }

  async #write(view: ArchiveView, night: string, folder: string): Promise<string> {
    const { desktop } = this.station;
    const runJob = typedJobs<typeof nightLogJobs>(this.station);
    const printed = desktop?.printPdf(await runJob('reportFile', { ...view, night, format: 'html' }));
    const pdf = await printed?.catch((error: unknown) => {
      this.station.notify(`The night report for ${night} has no PDF: ${messageOf(error)}`);
      return null;
    });
    const name = reportName(night, view.location.simulated);
    return runJob('saveReport', { ...view, night, folder, name, pdf: pdf ?? null });
  }
}

/** Returns what stops it. The first look at the archive waits, so that start-up is not slowed. */
export function startAutomaticReports(station: StationContext): Cancel {
  const writer = new ReportWriter(station);
  const stops = [
    station.clock.after(FIRST_CHECK_MS, () => void writer.check()),
    station.clock.every(CHECK_MS, () => void writer.check()),
  ];
  return () => {
    writer.stopped = true;
    for (const stop of stops) stop();
  };
}
