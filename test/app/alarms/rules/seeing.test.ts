import { expect, test } from 'vitest';
import { seeing } from '../../../../app/alarms/rules/seeing';
import { levels } from '../rig';

test('seeing is graded against its limit', () => {
  const found = [2, 2.8, 3, 3.1, 6].flatMap((sigmaArcsec) => levels(seeing, { sigmaArcsec }));
  expect(found).toEqual(['clear warning', 'near warning', 'near warning', 'over warning', 'gross critical']);
  expect(levels(seeing, {})).toEqual([null]);
});
