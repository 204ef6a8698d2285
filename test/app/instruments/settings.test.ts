import { expect, test } from 'vitest';
import { tcpAddress } from '../../../app/instruments/address';
import { portSettingsOf, staleAfterS } from '../../../app/instruments/settings';
import { parseSettings } from '../../../app/settings/settings';

const text = (more) => ({ phase: { driver: 'text', port: 'a', ...more } });

test.each([
  [text({ port: 'tcp://host' }), 'phase.port: expected tcp://host:port'],
  [text({ port: 'udp://host:1' }), 'phase.port: expected tcp://host:port'],
  [text({ driver: 'davis' }), 'phase.driver: davis gives no phase'],
  [text({ quantity: 'tau225' }), 'phase.quantity: this instrument must give phase, path or seeing'],
  [text({ unit: 'mm' }), 'phase.unit: the unit of phaseRmsDeg is one of deg, rad'],
  [text({ column: 1, label: 'rms' }), 'phase.column: give a column or a label'],
  [text({ map: 'vaisala' }), 'phase.map: is not used by text'],
  [
    text({
      fields: [
        { quantity: 'phaseRmsDeg', column: 1 },
        { quantity: 'sigmaArcsec', column: 2 },
      ],
    }),
    'phase.fields: only one measure',
  ],
  [{ ...text(), humidity: { driver: 'nmea', port: 'a' } }, 'humidity.port: is already the port of the phase'],
  [{ humidity: { driver: 'modbus', port: 'a', map: 'other' } }, 'humidity.map: expected vaisala'],
  [{ humidity: { driver: 'vaisala-wxt', port: 'a', address: 62 } }, 'humidity.address: is at most 61'],
])('%j is refused', (instruments, message) => {
  expect(() => parseSettings({ instruments })).toThrow(`instruments.${message}`);
});

test('what is left out follows the driver, the map and the quantity', () => {
  expect(portSettingsOf({ driver: 'vaisala-ascii' })).toEqual({ baud: 4800, framing: '7E1' });
  expect(portSettingsOf({ driver: 'modbus', map: 'xy-md02', baud: 1200 })).toEqual({ baud: 1200, framing: '8N1' });
  const staleS = (more) => staleAfterS(text(more).phase, 'phase');
  expect([staleS({}), staleS({ quantity: 'phaseDeg' }), staleS({ pollEveryS: 600 })]).toEqual([180, 15, 1800]);
  expect(tcpAddress('tcp://[::1]:4001')).toEqual({ host: '::1', port: 4001 });
});
