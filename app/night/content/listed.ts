import { CHARTED_QUANTITIES, type ChartedQuantity } from '../../quantities/table';
import type { Summary } from '../statistics/summary';

/** The quantities that a report speaks of: seeing and humidity even without data, and the others if they have any. */
export const listedQuantities = (summary: Summary): ChartedQuantity[] =>
  CHARTED_QUANTITIES.filter(
    (quantity) => quantity === 'sigmaArcsec' || quantity === 'humidityPct' || summary[quantity].coveredS > 0,
  );
