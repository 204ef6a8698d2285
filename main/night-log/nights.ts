import type { ArchiveSource } from '../../app/commands/define';
import type { Span } from '../../app/common/clock';
import { NightCalendar, type Night } from '../../app/night/calendar';
import { spanOfDate } from '../../app/night/dates';
import type { Setup } from '../../app/sky/setup';
import { setupFollowing } from '../../app/telescope/source';
import type { ArchiveLocation } from '../archive/location';
import type { ArchiveReader } from '../archive/reader';
import type { StationContext } from '../station/context';

export interface ArchiveView {
  location: ArchiveLocation;
  /** Stands in where the archive holds none. */
  setup: Setup;
  nowMs: number;
}

/** What a job needs to read the archive as the station sees it now. */
export function archiveView(station: StationContext, source?: ArchiveSource): ArchiveView {
  const { location } = station.archive(source);
  const setup = setupFollowing(station.settings(), station.state().telescope);
  return { location, setup, nowMs: station.clock.nowMs() };
}

/** The archive's calendar, which holds for the nights in and next to a span, or a moment. */
export function readCalendar(archive: ArchiveReader, around: Span | number, fallback: Setup): NightCalendar {
  const span = typeof around === 'number' ? { fromMs: around, toMs: around } : around;
  return new NightCalendar(archive.nightSetups(span, fallback));
}

export const readNight = (archive: ArchiveReader, date: string, fallback: Setup): Night =>
  readCalendar(archive, spanOfDate(date), fallback).named(date);
