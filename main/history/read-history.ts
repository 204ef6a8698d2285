import type { Span } from '../../app/common/clock';
import { binWidthFor, skySeries, type History, type Mark } from '../../app/history/history';
import { followsOpacity, type Setup } from '../../app/sky/setup';
import type { ArchiveReader } from '../archive/reader';

const MOST_EVENTS = 600;

function readMarks(archive: ArchiveReader, span: Span): Pick<History, 'marks' | 'marksCut'> {
  const byKind = (['alarm', 'target', 'note'] as const).map((kind) => archive.events(span, [kind], MOST_EVENTS));
  const marks = byKind.flat().flatMap((event): Mark | [] => {
    const { timeMs, kind, text } = event;
    if (event.kind !== 'alarm') return { timeMs, kind, text };
    const isOnset = !event.joined && (event.transition === 'raised' || event.transition === 'worsened');
    return isOnset ? { timeMs, kind, text: `${event.title} (${event.severity})` } : [];
  });
  return { marks, marksCut: byKind.some((events) => events.length === MOST_EVENTS) };
}

export function readHistory(archive: ArchiveReader, span: Span, fallback: Setup): History {
  const binMs = binWidthFor(span);
  // A bin beyond each end lets the lines run to the edges.
  const padded = { fromMs: span.fromMs - binMs, toMs: span.toMs + binMs };
  const setups = archive.setups(padded, fallback);
  return {
    ...span,
    binMs,
    simulated: archive.location.simulated,
    ...skySeries(
      archive.bins(padded, binMs),
      ({ origin, firstMs }, timeMs) => setups.forSeeing(timeMs, setups.importOf(origin, firstMs)),
      followsOpacity(setups.at(padded.fromMs)) ? archive.liveAt(padded.fromMs, ['tau225']).tau225 : undefined,
    ),
    ...readMarks(archive, span),
    flags: archive.flags(span),
  };
}
