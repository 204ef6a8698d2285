// An ADAM-4017 that digitises the I and Q of a two-arm interferometer, as in the BIMA and CARMA phase monitors.
// With `aa` the address in hexadecimal and CR after each line:
//   $aa2 → !aa080600   its range and format      $aa51F → !aa   enables the channels      $aa6 → !aa1F
//   #aa  → >+0.1000+1.9000-1.4000-0.5000…   volts: Q then I of arm 1, Q then I of arm 2
import { empty, failed, reading, rejected, type Decoded } from '../../../app/instruments/frame';
import { ADAM_WAVELENGTH_UM, type Arm } from '../../../app/instruments/settings';
import { unwrap } from '../../../app/refraction/raw-phase';
import { signalTest } from './adam-signal';
import type { DriverFactory } from './driver';
import { lineDriver, trimNoise } from './lines';

const LIMIT_V = 5;
const UNCALIBRATED: Arm = { offsetQV: 0, offsetIV: 0, gainQ: 1, gainI: 1 };
const UNANSWERED_BEFORE_SET_UP = 5;
/** ±10 V or ±5 V, at any baud rate, in volts rather than per cent or hexadecimal. */
const SOUND_RANGE = /^0[89]..[\dA-F][048C]$/;

/** Takes off the offsets, and turns the tilted ellipse that Q and I trace into a circle. */
function phasorOf(qV: number, iV: number, { offsetQV, offsetIV, gainQ, gainI, tiltDeg = 0 }: Arm) {
  const [q, i] = [qV - offsetQV, iV - offsetIV];
  const [sin, cos] = [Math.sin((tiltDeg * Math.PI) / 180), Math.cos((tiltDeg * Math.PI) / 180)];
  const radians = Math.atan2((q * cos - i * sin) / gainQ, (i * cos + q * sin) / gainI);
  return { amplitudeV: Math.hypot(q, i), phaseDeg: (radians * 180) / Math.PI + tiltDeg };
}

export const adam4017: DriverFactory = ({ protocol, send, onlyReads, live }) => {
  const { address = 1, arms = [UNCALIBRATED, UNCALIBRATED], wavelengthUm = ADAM_WAVELENGTH_UM } = protocol;
  const id = address.toString(16).toUpperCase().padStart(2, '0');
  const setUp = onlyReads ? [`$${id}2\r`] : [`$${id}2\r`, `$${id}51F\r`, `$${id}6\r`];
  const sample = `#${id}\r`;
  const hasSignal = live?.memory.hasSignal ?? signalTest(protocol.signalFloorV);
  if (live) live.memory.hasSignal = hasSignal;
  let toSend: string[] = [];
  let unanswered = 0;
  let lastDeg: number | null = null;
  let wrongRange: Decoded | null = null;

  function decodeVolts(text: string): Decoded {
    if (!/^>([-+](?=[\d.]{6}([-+]|$))\d+\.\d+){4,}$/.test(text)) return rejected('It is not four or more voltages');
    if (wrongRange) return wrongRange;
    const [q1 = 0, i1 = 0, q2 = 0, i2 = 0] = (text.match(/[-+][\d.]+/g) ?? []).map(Number);
    if ([q1, i1, q2, i2].some((volts) => Math.abs(volts) >= LIMIT_V))
      return failed(['pathUm'], `A channel is at or beyond ±${LIMIT_V} V`, 'Check the receivers’ gain and wiring.');
    const [first, second] = [phasorOf(q1, i1, arms[0]), phasorOf(q2, i2, arms[1])];
    const signalV = Number(Math.min(first.amplitudeV, second.amplitudeV).toFixed(4));
    if (!hasSignal([first, second])) {
      const advice = 'Check the dishes and receivers. If so weak a signal is normal, lower “Signal floor”.';
      return {
        ...failed(['pathUm'], `There is no signal: an arm has ${Math.round(signalV * 1000)} mV`, advice),
        signalV,
      };
    }
    const differenceDeg = first.phaseDeg - second.phaseDeg;
    lastDeg = unwrap(differenceDeg, lastDeg ?? differenceDeg, 360);
    return { ...reading({ pathUm: (lastDeg * wavelengthUm) / 720 }), signalV };
  }

  function decodeAnswer(text: string): Decoded {
    if (text.slice(1, 3) !== id) return empty(`It is from address ${text.slice(1, 3)}`);
    const next = toSend.shift();
    if (next) send(next);
    if (text.startsWith('?')) return rejected('The module refused a command');
    if (text.length === 9) {
      const reason = `The module is on the wrong range or format (${text.slice(3)})`;
      const advice = 'Set it to ±10 V, in engineering units (080600).';
      wrongRange = SOUND_RANGE.test(text.slice(3)) ? null : failed(['pathUm'], reason, advice);
    }
    return wrongRange ?? empty('It answers a set-up command');
  }

  function decode(line: string): Decoded {
    const text = trimNoise(line).trimEnd();
    if (/^[$#][\dA-F]{2,5}$/.test(text)) return empty('It is the echo of a command');
    if (/^[!?][\dA-F]{2,8}$/.test(text)) return decodeAnswer(text);
    const decoded = decodeVolts(text);
    // A module on the wrong range is asked again and again, so that putting it right is noticed.
    if (decoded.verdict !== 'rejected' && !wrongRange) [unanswered, toSend] = [1, []];
    return decoded;
  }

  /** The line is half duplex, so each command waits for the answer to the last, or for the next poll. */
  function poll(): void {
    if (toSend.length === 0 && unanswered++ % UNANSWERED_BEFORE_SET_UP === 0) toSend = [...setUp, sample];
    send(toSend.shift() ?? sample);
  }

  return lineDriver({ decode, marksItsStart: true, poll });
};
