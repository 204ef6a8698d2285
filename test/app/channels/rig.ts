import { LinkState } from '../../../app/channels/link-state';
import { QuantityChannel } from '../../../app/channels/quantity-channel';

export const at = (seconds) => ({ wallMs: 1_000_000 + seconds * 1000, monotonicMs: seconds * 1000 });

/** The channels of one instrument, whose link came up at second 0. */
export function instrument(options = {}) {
  const link = new LinkState(0);
  const sender = { origin: 'measured', staleAfterS: 180, repeats: new Map(), ...options };
  const channels = new Map();
  const channel = (quantity) => {
    if (!channels.has(quantity)) channels.set(quantity, new QuantityChannel(quantity, link, sender));
    return channels.get(quantity);
  };
  const send = (seconds, values) => {
    for (const [quantity, value] of Object.entries(values)) channel(quantity).add(value, at(seconds));
  };
  return { link, channel, channels, send };
}
