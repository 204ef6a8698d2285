// Words about an instrument's troubles that the drivers, the station and the set-up screen share.
import type { Trouble } from './status';

export const GARBLED = 'It is not text';
export const PORT_SETTINGS_HINT = 'Check the baud rate and framing, and that the right instrument is on this port.';
export const SET_UP_HINT = 'In Settings, choose what to read, or check that the right instrument is on this port.';
export const REPEATING_HINT = 'It is probably repeating an old value. Check it, and restart it if need be.';

export const FLOOD: Trouble = {
  cause: 'The instrument is flooding the port, so it is throttled: most of what it sends is dropped.',
  advice: 'Set it to send at most 10 readings a second.',
};
