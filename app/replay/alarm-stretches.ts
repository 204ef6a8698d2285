import { rankOf, type Severity } from '../alarms/alarm';
import type { Span } from '../common/clock';
import type { Player } from './player';

export interface AlarmStretch extends Span {
  /** The worst of the alarms that stood. */
  severity: Severity;
}

/**
 * Plays on to `toMs`, and adds to `stretches` the times when an alarm stood. An alarm that stands only because the
 * readings have stopped is left out, so that a gap stays a gap.
 */
export function extendStretches(stretches: AlarmStretch[], player: Player, toMs: number): void {
  for (let isThere = false; !isThere;) {
    const fromMs = player.timeMs;
    const [severity] = player.moment.alarms
      .filter(({ active, blind }) => active && !blind)
      .map((alarm) => alarm.severity)
      .sort((a, b) => rankOf(b) - rankOf(a));
    isThere = player.advanceTo(toMs, 1);
    if (!severity || player.timeMs === fromMs) continue;
    const last = stretches.at(-1);
    if (last?.toMs === fromMs && last.severity === severity) last.toMs = player.timeMs;
    else stretches.push({ fromMs, toMs: player.timeMs, severity });
  }
}
