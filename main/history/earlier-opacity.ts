import { HOUR_MS, MINUTE_MS } from '../../app/common/clock';
import { isUsable, type Reading } from '../../app/quantities/sample';
import type { ArchiveReader } from '../archive/reader';

/** The narrow look comes first, since a meter that reports each second has thousands of readings in the wide one. */
const LOOKS_BACK_MS = [MINUTE_MS, 2 * HOUR_MS];

/** The τ225 that was standing when a span began. It gives the NEFD until a slow meter's next reading. */
export function earlierOpacity(archive: ArchiveReader, timeMs: number): Reading | undefined {
  for (const backMs of LOOKS_BACK_MS) {
    const last = [...archive.readings({ fromMs: timeMs - backMs, toMs: timeMs }, ['tau225'])].findLast(isUsable);
    if (last) return last.timeMs + 1000 * last.holdS > timeMs ? last : undefined;
  }
  return undefined;
}
