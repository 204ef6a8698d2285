// An ADAM-4017 that digitises the I and Q of a two-arm interferometer, as in the BIMA and CARMA phase monitors.
// With `aa` the address in hexadecimal and CR after each line:
//   $aa2 → !aa080600   its range and format      $aa51F → !aa   enables the channels      $aa6 → !aa1F
//   #aa  → >+0.1000+1.9000-1.4000-0.5000…   volts: Q then I of arm 1, Q then I of arm 2
import { empty, reading, rejected, type Decoded } from '../../../app/instruments/frame';
import type { Arm } from '../../../app/instruments/settings';
import { unwrap } from '../../../app/refraction/raw-phase';
import type { DriverFactory } from './driver';
import { lineDriver, trimNoise } from './lines';

const BIMA_WAVELENGTH_UM = 24_200;
const LIMIT_V = 5;
const UNCALIBRATED: Arm = { offsetQV: 0, offsetIV: 0, gainQ: 1, gainI: 1 };
const UNANSWERED_BEFORE_SET_UP = 5;

/** NaN for an arm with no signal at all. */
function phaseDeg(qV: number, iV: number, arm: Arm): number {
  const [q, i] = [(qV - arm.offsetQV) / arm.gainQ, (iV - arm.offsetIV) / arm.gainI];
  return q === 0 && i === 0 ? NaN : (Math.atan2(q, i) * 180) / Math.PI;
}

export const adam4017: DriverFactory = ({ protocol, send }) => {
  const { address = 1, arms = [UNCALIBRATED, UNCALIBRATED], wavelengthUm = BIMA_WAVELENGTH_UM } = protocol;
  const id = address.toString(16).toUpperCase().padStart(2, '0');
  const setUp = [`$${id}2\r`, `$${id}51F\r`, `$${id}6\r`];
  const sample = `#${id}\r`;
  let toSend: string[] = [];
  let unanswered = 0;
  let lastDeg: number | null = null;

  function decodeVolts(text: string): Decoded {
    if (!/^>([-+](?=[\d.]{6}([-+]|$))\d+\.\d+){4,}$/.test(text)) return rejected('It is not four or more voltages');
    const [q1 = 0, i1 = 0, q2 = 0, i2 = 0] = (text.match(/[-+][\d.]+/g) ?? []).map(Number);
    if ([q1, i1, q2, i2].some((volts) => Math.abs(volts) > LIMIT_V)) return empty(`A channel is beyond ±${LIMIT_V} V`);
    const differenceDeg = phaseDeg(q1, i1, arms[0]) - phaseDeg(q2, i2, arms[1]);
    if (Number.isNaN(differenceDeg)) return empty('An arm has no signal');
    lastDeg = unwrap(differenceDeg, lastDeg ?? differenceDeg, 360);
    return reading({ pathUm: (lastDeg * wavelengthUm) / 720 });
  }

  function decode(line: string): Decoded {
    const text = trimNoise(line).trimEnd();
    if (/^[$#][\dA-F]{2,5}$/.test(text)) return empty('It is the echo of a command');
    if (/^[!?][\dA-F]{2,8}$/.test(text)) {
      const next = toSend.shift();
      if (next) send(next);
      return text.startsWith('!') ? empty('It answers a set-up command') : rejected('The module refused a command');
    }
    const decoded = decodeVolts(text);
    if (decoded.verdict !== 'rejected') [unanswered, toSend] = [1, []];
    return decoded;
  }

  /** The line is half duplex, so each command waits for the answer to the last, or for the next poll. */
  function poll(): void {
    if (toSend.length === 0 && unanswered++ % UNANSWERED_BEFORE_SET_UP === 0) toSend = [...setUp, sample];
    send(toSend.shift() ?? sample);
  }

  return lineDriver({ decode, marksItsStart: true, poll });
};
