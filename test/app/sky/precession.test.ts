import { expect, test } from 'vitest';
import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';
import { pointingAt } from '../../../app/sky/pointing';

const JCMT = { latitudeDeg: 19.82284, longitudeDeg: -155.47703, heightM: 4120 };
const APEX = { latitudeDeg: -23.0058, longitudeDeg: -67.7592, heightM: 5105 };
const IRAM = { latitudeDeg: 37.0662, longitudeDeg: -3.3927, heightM: 2850 };

// From `atco13` of pyerfa 2.0.1.5, without refraction. It includes aberration, which is at most 0.006°.
test.each([
  ['CRL 618, setting', 70.72363, 36.11477, JCMT, '2026-03-01T09:30Z', 23.3173],
  ['Arp 220, rising', 233.73863, 23.50291, JCMT, '2026-03-01T10:30Z', 22.9949],
  ['HD 169142 in 2035', 276.12408, -29.78037, APEX, '2035-07-01T09:30Z', 21.6772],
  ['CRL 2688 in 1996', 315.57813, 36.69383, IRAM, '1996-09-18T03:00Z', 25.7203],
  ['the pole of J2000', 0, 90, IRAM, '2026-03-01T13:00Z', 36.9209],
])('the elevation of %s agrees with ERFA', (name, raDeg, decDeg, site, time, referenceDeg) => {
  const setup = setupOf(parseSettings({ site, target: name, targets: [{ name, raDeg, decDeg }] }));
  expect(Math.abs(pointingAt(setup, Date.parse(time)).elevationDeg - referenceDeg)).toBeLessThan(0.007);
});
