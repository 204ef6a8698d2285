import type { ArchiveSource } from '../../app/commands/define';
import { DAY_MS, floorTo, type Span } from '../../app/common/clock';
import { NightCalendar } from '../../app/night/calendar';
import { answerTo } from '../station/answer.svelte';
import { call } from '../station/call';
import { station } from '../station/station.svelte';

export const fetchCalendar = async (span: Span, source: ArchiveSource): Promise<NightCalendar> =>
  new NightCalendar(await call('nightSetups', { span, source }));

/** The calendar of a span that moves. The last one stays while the next is fetched, so that nothing flickers. */
export function calendarOver(
  span: () => Span,
  source: () => ArchiveSource,
): { calendar: NightCalendar | null; error: string | null } {
  const answer = answerTo(
    'nightSetups',
    () => {
      const fromMs = floorTo(span().fromMs, DAY_MS);
      const toMs = Math.max(Math.ceil(span().toMs / DAY_MS) * DAY_MS, fromMs + DAY_MS);
      return { span: { fromMs, toMs }, source: source() };
    },
    () => [station.archiveRevision, station.state.revisions.settings, station.lost],
  );
  let last: NightCalendar | null = null;
  const calendar = $derived.by(() => (last = answer.value ? new NightCalendar(answer.value) : last));
  return {
    get calendar() {
      return calendar;
    },
    get error() {
      return answer.error;
    },
  };
}
