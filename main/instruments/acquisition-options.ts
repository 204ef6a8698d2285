import type { QuantityOptions } from '../../app/channels/quantity-channel';
import type { Clock } from '../../app/common/clock';
import type { Measurement, Origin } from '../../app/quantities/sample';
import type { Settings } from '../../app/settings/settings';

export interface AcquisitionOptions {
  clock: Clock;
  settings: Settings;
  origin: Origin;
  forerunners?: QuantityOptions['forerunners'];
  /** Values as measured, with the rms where raw phase was reduced. Never called before construction returns. */
  onMeasurement(measurement: Measurement): void;
  /** A link came up or went down. */
  onLinkChange(): void;
  log(message: string): void;
}
