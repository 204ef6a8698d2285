import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../../app/common/random';
import { entriesOf, isPlausible } from '../../../../app/quantities/values';
import { bytesOf, driverFor, SAMPLES, splitAt, WIRE_DRIVERS } from './samples';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

function bytesInUse() {
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

describe.each(WIRE_DRIVERS)('%s', (driver) => {
  const message = bytesOf(SAMPLES[driver].message);
  const piece = fc.tuple(fc.nat(message.length), fc.nat(message.length)).map((ends) => message.subarray(...ends));
  const anyStream = fc.array(fc.oneof(fc.uint8Array(), piece, fc.constant(message))).map(Buffer.concat);

  test('no stream crashes it or gives an impossible value, and how it is split makes no difference', () => {
    fc.assert(
      fc.property(anyStream, fc.array(fc.nat()), (bytes, cuts) => {
        const whole = driverFor({ driver }).readings(bytes);
        expect(driverFor({ driver }).readings(...splitAt(bytes, cuts))).toEqual(whole);
        expect(whole.flatMap(entriesOf).filter((entry) => !isPlausible(...entry))).toEqual([]);
      }),
    );
  });

  test('after any stream, good messages decode again', () => {
    fc.assert(
      fc.property(anyStream, (bytes) => {
        const { readings } = driverFor({ driver });
        readings(bytes, message);
        expect(readings(message, message).at(-1)).toEqual(SAMPLES[driver].values);
      }),
    );
  });

  test('noise, as from a wrong baud rate, gives no reading', () => {
    const random = seededRandom(7);
    const noise = Buffer.alloc(500_000).map(() => random.uniform() * 256);
    expect(driverFor({ driver }).readings(noise)).toEqual([]);
  });

  test('keeps nothing of a stream that never ends a message', () => {
    const { push, readings } = driverFor({ driver });
    const before = bytesInUse();
    push(message.subarray(0, -2));
    for (let chunk = 0; chunk < 32; chunk++) push(Buffer.alloc(65_536, '7'));
    expect(bytesInUse() - before).toBeLessThan(1_000_000);
    expect(readings(message, message).at(-1)).toEqual(SAMPLES[driver].values);
  });

  test('gives nothing for the messages of other devices', () => {
    const others = WIRE_DRIVERS.filter((other) => other !== driver).map((other) => SAMPLES[other].message);
    expect(others.flatMap((other) => driverFor({ driver }).readings(other, other))).toEqual([]);
  });
});

describe.each(['vaisala-wxt', 'nmea', 'modbus', 'davis', 'rotronic'])('%s', (driver) => {
  const { message: sample, values } = SAMPLES[driver];
  const message = bytesOf(sample);
  const length = typeof sample === 'string' ? sample.replace(/[\r\n]+$/, '').length : message.length;

  test('a frame with one byte corrupted never gives a reading', () => {
    fc.assert(
      fc.property(fc.nat(length - 1), fc.integer({ min: 1, max: 255 }), (index, flip) => {
        const corrupted = Buffer.from(message);
        corrupted[index] ^= flip;
        const { readings } = driverFor({ driver });
        expect(readings(message)).toEqual([values]);
        // Two changes escape the protocols' own checks, and must at least leave the values right.
        const isUnseen =
          (driver === 'rotronic' && flip % 64 === 0) || (driver === 'nmea' && flip === 32 && index >= length - 2);
        expect(isUnseen ? [[], [values]] : [[]]).toContainEqual(readings(corrupted));
      }),
      { numRuns: 3000 },
    );
  });

  test('a frame with a byte lost never gives a reading', () => {
    for (let index = 0; index < length; index++) {
      if (driver === 'rotronic' && message[index] % 64 === 0) continue;
      expect(driverFor({ driver }).readings(message.subarray(0, index), message.subarray(index + 1))).toEqual([]);
    }
  });
});
