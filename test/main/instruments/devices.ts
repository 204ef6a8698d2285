// Simulated devices on in-memory links, for tests that take hours of an injected clock.
import { bytesOf, davisPacket, modbusFrame, nmeaSentence, rotronicReply, wxtLine } from './drivers/samples';

const tenths = (value) => [(Math.round(value * 10) >> 8) & 255, Math.round(value * 10) & 255];
const volts = (value) => `${value < 0 ? '-' : '+'}${Math.abs(value).toFixed(4)}`;
const wrapped = (degrees) => degrees - 360 * Math.round(degrees / 360);
const mda = (humidity, air) => nmeaSentence(`WIMDA,,I,,B,${air},C,,C,${humidity},,,C,,T,,M,,N,,M`);

export function adamLine(phaseDeg, amplitudeV, random, offsetsV = [0, 0, 0, 0]) {
  // The path is half of the arms' difference, at about the CfA monitor's wavelength.
  const arms = [40 + 2 * phaseDeg, 40].map((degrees) => (degrees * Math.PI) / 180);
  const channels = arms.flatMap((radians) => [Math.sin(radians), Math.cos(radians)]);
  return `>${channels.map((each, at) => volts(amplitudeV * each + offsetsV[at] + 3e-4 * random.normal())).join('')}\r`;
}

const rawText = (step) => ({
  role: 'phase',
  settings: { driver: 'text', quantity: 'phaseDeg' },
  isRaw: true,
  everyS: 1,
  say: ({ phaseDeg }) => `${(step * Math.round(wrapped(phaseDeg) / step)).toFixed(2)}\r\n`,
  marker: '-9999\r\n',
  noSignal: () => 'NO LOCK\r\n',
});

const sensor = (driver, say, marker, more = {}) => ({
  role: 'humidity',
  settings: { driver },
  everyS: 10,
  say,
  marker,
  ...more,
});

/**
 * `say` gives the message for a sky. A device sends it every `everyS`, or in answer to a request that `asked` matches.
 * `marker` is what it prints for "none", and `noSignal` what it sends when it has nothing to measure.
 */
export const DEVICES = {
  'text rms': {
    role: 'phase',
    settings: { driver: 'text' },
    everyS: 5,
    say: ({ rmsDeg }) => `${rmsDeg.toFixed(2)}\r\n`,
    marker: '99.99\r\n',
    noSignal: () => '0.00\r\n',
  },
  'text rms in a column': {
    role: 'phase',
    settings: { driver: 'text', column: 2 },
    everyS: 10,
    say: ({ rmsDeg }) => `PHS ${rmsDeg.toFixed(2)} 60\r\n`,
    marker: 'PHS -9999 0\r\n',
    noSignal: () => 'ERROR 1 no lock\r\n',
  },
  'text raw phase': rawText(0.01),
  'text raw phase in steps of 1°': rawText(1),
  'adam-4017': {
    role: 'phase',
    settings: { driver: 'adam-4017' },
    isRaw: true,
    everyS: 1,
    asked: /^#01/,
    handshakes: { '$012\r': '!01080600\r', '$0151F\r': '!01\r', '$016\r': '!011F\r' },
    say: ({ phaseDeg }, random) => adamLine(phaseDeg, 0.1, random),
    marker: `>${'+9.9999'.repeat(4)}\r`,
    noSignal: (random) => adamLine(0, 0, random, [0.04, -0.038, 0.012, 0.031]),
  },
  'vaisala-ascii': sensor(
    'vaisala-ascii',
    ({ humidityPct, temperatureC }) => `RH= ${humidityPct.toFixed(1)} %RH T= ${temperatureC.toFixed(1)} 'C\r\n`,
    "RH=***.* %RH T=***.* 'C\r\n",
    { noSignal: () => "X 100 RH= 40.1 %RH T= 24.0 'C\r\n" },
  ),
  'vaisala-wxt': sensor(
    'vaisala-wxt',
    ({ humidityPct, temperatureC }) => wxtLine(`0r2,Ta=${temperatureC.toFixed(1)}C,Ua=${humidityPct.toFixed(1)}P`),
    wxtLine('0r2,Ta=0.0#,Ua=0.0#'),
  ),
  nmea: sensor(
    'nmea',
    ({ humidityPct, temperatureC }) => mda(humidityPct.toFixed(1), temperatureC.toFixed(1)),
    mda('', ''),
  ),
  modbus: sensor(
    'modbus',
    ({ humidityPct, temperatureC }) => modbusFrame(1, 4, 4, ...tenths(temperatureC), ...tenths(humidityPct)),
    modbusFrame(1, 4, 4, 255, 255, 255, 255),
    {
      settings: { driver: 'modbus', map: 'xy-md02', pollEveryS: 10 },
      asked: /./,
      noSignal: (random) => (random.uniform() < 0.5 ? modbusFrame(1, 4, 4, 0, 0, 0, 0) : modbusFrame(1, 0x84, 4)),
    },
  ),
  davis: sensor(
    'davis',
    ({ humidityPct, temperatureC }) => davisPacket(Math.round(humidityPct), Math.round(18 * temperatureC + 320)),
    davisPacket(0xff, 0x7fff),
  ),
  rotronic: sensor(
    'rotronic',
    ({ humidityPct, temperatureC }) => rotronicReply(humidityPct.toFixed(2), `${temperatureC.toFixed(2)};°C`),
    rotronicReply('---.--', '---.--;°C'),
    {
      settings: { driver: 'rotronic', pollEveryS: 10 },
      asked: /RDD/,
      noSignal: () => rotronicReply('50.00', '20.00;°C', '192'),
    },
  ),
};

/** Returns the sky at each later time: turbulence that forgets itself in 10 s, on the satellite's drift. */
export function skyOf(random, weatherAt) {
  let [lastS, turbulence] = [0, random.normal()];
  return (timeS) => {
    const memory = Math.exp((lastS - timeS) / 10);
    [lastS, turbulence] = [timeS, memory * turbulence + Math.sqrt(1 - memory ** 2) * random.normal()];
    const { rmsDeg, driftDegPerS = 0.066, humidityPct, temperatureC } = weatherAt(timeS);
    return {
      phaseDeg: 170.4 + driftDegPerS * timeS + rmsDeg * turbulence,
      rmsDeg: rmsDeg * (1 + 0.05 * turbulence),
      humidityPct: humidityPct + 0.3 * turbulence,
      temperatureC: temperatureC + 0.1 * random.normal(),
    };
  };
}

/** A byte stream to a device. `wire.say` is what the device says when its turn comes, and may be replaced. */
export function memoryWire(clock, device, say) {
  let connection = null;
  const wire = {
    settings: { port: 'memory' },
    say,
    /** What the next connection opens with. */
    opening: '',
    send(message) {
      if (!connection || message.length === 0) return;
      connection.queue.push(bytesOf(message));
      connection.wake?.();
    },
    drop() {
      connection?.close();
    },
    async openLink() {
      const own = {
        queue: [],
        wake: null,
        close: () => ((connection = connection === own ? null : connection), own.wake?.()),
      };
      connection = own;
      wire.send(wire.opening);
      return {
        settleMs: 100,
        async read() {
          while (own.queue.length === 0 && connection === own) await new Promise((wake) => (own.wake = wake));
          if (own.queue.length === 0) throw new Error('The device hung up');
          return own.queue.shift();
        },
        async write(bytes) {
          const request = bytes.toString('latin1');
          wire.send(device.handshakes?.[request] ?? (device.asked?.test(request) ? wire.say() : ''));
        },
        close: async () => own.close(),
      };
    },
  };
  if (!device.asked) clock.every(device.everyS * 1000, () => wire.send(wire.say()));
  return wire;
}

/** Lets the promises of an in-memory link run, far more cheaply than a turn of the event loop. */
export async function settle() {
  for (let turn = 0; turn < 16; turn++) await null;
}
