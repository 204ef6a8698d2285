import { MINUTE_MS, type Clock, type Span } from '../../../app/common/clock';
import { samplesOf, type Measurement } from '../../../app/quantities/sample';
import type { Settings } from '../../../app/settings/settings';
import type { Acquisition } from '../acquisition';
import type { AcquisitionOptions } from '../acquisition-options';
import { openInstruments } from '../instruments';
import type { Link } from '../links/link';
import { skyAt, weatherLine } from './sky';

const HOLD_S = 180;

const INSTRUMENTS: Settings['instruments'] = {
  phase: { driver: 'text', port: 'simulated phase', quantity: 'phaseRmsDeg', staleAfterS: HOLD_S },
  humidity: { driver: 'vaisala-ascii', port: 'simulated humidity', poll: null, staleAfterS: HOLD_S },
  opacity: { driver: 'text', port: 'simulated opacity', label: 'tau', staleAfterS: HOLD_S },
};

function lineFrom(port: string, sky: ReturnType<typeof skyAt>): string {
  if (port === INSTRUMENTS.phase?.port) return `${sky.phaseRmsDeg}\r\n`;
  if (port === INSTRUMENTS.opacity?.port) return `tau=${sky.tau225}\r\n`;
  return weatherLine(sky);
}

/** A device that prints a line at once, and then each second. */
function simulatedLink(clock: Clock, line: () => string): Link {
  let unread = line();
  let isClosed = false;
  let wake: (() => void) | undefined;
  const stop = clock.every(1000, () => {
    unread = line();
    wake?.();
  });
  return {
    settleMs: 0,
    async read() {
      if (!unread && !isClosed) await new Promise<void>((resolve) => (wake = resolve));
      if (isClosed) throw new Error('The simulator has stopped');
      const bytes = Buffer.from(unread);
      unread = '';
      return bytes;
    },
    write: () => Promise.resolve(),
    close() {
      isClosed = true;
      stop();
      wake?.();
      return Promise.resolve();
    },
  };
}

/** Three simulated devices, read by the same code as real ones. */
export function openSimulator(options: AcquisitionOptions): Acquisition {
  const { clock, settings } = options;
  const openedMs = clock.nowMs();
  const sky = () => skyAt(clock.nowMs(), settings.site.longitudeDeg, openedMs);
  const acquisition = openInstruments({ ...options, settings: { ...settings, instruments: INSTRUMENTS } }, (port) =>
    Promise.resolve(simulatedLink(clock, () => lineFrom(port, sky()))),
  );
  return { ...acquisition, apply: (next) => acquisition.apply({ ...next, instruments: INSTRUMENTS }) };
}

/** One measurement a minute, which joins up with a simulator opened at the end of the span. */
export function* simulatedHistory({ site }: Settings, { fromMs, toMs }: Span): Iterable<Measurement> {
  for (let timeMs = Math.ceil(fromMs / MINUTE_MS) * MINUTE_MS; timeMs < toMs; timeMs += MINUTE_MS) {
    yield { samples: samplesOf(skyAt(timeMs, site.longitudeDeg, toMs), timeMs, 'simulated', HOLD_S) };
  }
}
