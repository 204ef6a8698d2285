export const COMMAND_CHANNEL = 'command';
export const STATE_CHANNEL = 'state';
/** The page says that it is alive, and is sent the state at once. */
export const HELLO_CHANNEL = 'hello';
/** The page says that it still takes states. */
export const PULSE_CHANNEL = 'pulse';
