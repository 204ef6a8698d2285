// A higher NEFD raises the flux limit. That, and the loss of the opacity, must never pass for better seeing.
import { isOver, type Finding, type Verdict } from './verdict';

/** The NEFDs that opacity has given while an alarm has stood. */
export interface NefdsSeen {
  leastJy: number;
  lastJy: number;
}

export function withPresentNefd(seen: NefdsSeen | undefined, { skyNefd }: Verdict): NefdsSeen | undefined {
  if (!skyNefd) return undefined;
  const { nefdJy } = skyNefd;
  return nefdJy === null ? seen : { leastJy: Math.min(seen?.leastJy ?? Infinity, nefdJy), lastJy: nefdJy };
}

/**
 * The NEFD must be this many times what would put a standing alarm at its limit, before its rise ends that alarm. At
 * 450 µm an error of 0.01 in τ225 moves it by a third, and one reading of a slow meter outlasts the off delay.
 */
const NEFD_DEADBAND_FACTOR = 2;

/** What a standing alarm goes by. Once opacity is lost, that is the last NEFD it gave, unless the typed one is stricter. */
export function stricterFinding(seen: NefdsSeen | undefined, { finding, skyNefd }: Verdict): Finding | null {
  if (!seen || !skyNefd || !finding) return finding;
  if (skyNefd.nefdJy !== null) {
    const lowerJy = Math.max(seen.leastJy, skyNefd.nefdJy / NEFD_DEADBAND_FACTOR);
    return finding.level === 'clear' && isOver(skyNefd.findingAt(lowerJy)) ? { ...finding, level: 'near' } : finding;
  }
  const earlier = skyNefd.findingAt(seen.lastJy);
  if (!earlier || (earlier.ratio ?? 0) <= (finding.ratio ?? 0)) return finding;
  return { ...earlier, text: `${earlier.text} That is by the last NEFD from opacity.` };
}

/** The reason, if an alarm is inside its limit only because the NEFD has risen. */
export const whyNoBetter = (seen: NefdsSeen | undefined, { skyNefd }: Verdict): string | null =>
  seen && skyNefd && isOver(skyNefd.findingAt(seen.leastJy))
    ? 'Opacity has raised the system noise above the refraction noise. The seeing is still poor.'
    : null;
