import type { Clock } from '../../app/common/clock';
import { takesPortSettings } from '../../app/instruments/address';
import {
  DRIVERS,
  ROLE_LABELS,
  type DriverName,
  type Framing,
  type PortSettings,
} from '../../app/instruments/catalogue';
import type { Frame } from '../../app/instruments/frame';
import { MODBUS_MAP_NAMES } from '../../app/instruments/modbus-map';
import type { Detected, Detection, MapChoice } from '../../app/instruments/preview';
import { cellsOf } from '../../app/instruments/text-line';
import type { Role } from '../../app/quantities/roles';
import { pause, sender } from '../instruments/conversation';
import { createDriver } from '../instruments/drivers';
import { isGreeting, textOf, wasWhole } from '../instruments/drivers/lines';
import { ClosedByPeer, type Link, type OpenLink } from '../instruments/links/link';
import { troubleOf } from '../instruments/links/trouble';

const LISTEN_MS = 2200;
const ANSWER_MS = 500;
/** A Davis console can take over two seconds to send its first packet. */
const FOLLOW_UP_MS = 2500;
const MOST_BYTES = 32_768;

/** In the order in which they are asked: text protocols first, since binary requests leave litter in a line buffer. */
const CANDIDATES: Detected[] = [
  ...(['adam-4017', 'nmea', 'vaisala-ascii', 'vaisala-wxt', 'rotronic', 'davis'] as const).map((driver) => ({
    driver,
  })),
  ...MODBUS_MAP_NAMES.map((map) => ({ driver: 'modbus' as const, map })),
];

/** Asked on a connection of their own, since any other request leaves a Modbus TCP server out of step. */
const MODBUS_TCP_CANDIDATES: Detected[] = MODBUS_MAP_NAMES.map((map) => ({ driver: 'modbus', map, modbusTcp: true }));
/** A Rotronic answers only to its own type, and each poll tries another. */
const POLLS: Partial<Record<DriverName, number>> = { rotronic: 3 };

const at = (framing: Framing, ...bauds: number[]): PortSettings[] => bauds.map((baud) => ({ baud, framing }));
const PORT_SETTINGS = [
  ...at('8N1', 9600, 19_200, 4800),
  ...at('7E1', 4800, 9600),
  ...at('8N2', 19_200),
  ...at('8E1', 19_200),
  ...at('8N1', 38_400, 115_200, 57_600, 2400, 1200),
];

export interface DetectOptions {
  clock: Clock;
  role: Role;
  port: string;
  first: PortSettings;
  openLink: OpenLink;
  onProgress: (detection: Detection) => void;
}

/** Every driver listens at once, and those that suit the role ask in turn. */
async function tryLink(link: Link, candidates: Detected[], { clock, role }: DetectOptions, signal: AbortSignal) {
  const send = sender(link);
  const decided = new AbortController();
  const stop = () => decided.abort();
  const wait = (delayMs: number) => pause(clock, delayMs, decided.signal);
  const listeners = candidates.map((protocol) => ({
    protocol,
    driver: createDriver({ protocol, role, send, onlyReads: true }),
    understood: 0,
  }));
  const text = createDriver({ protocol: { driver: 'text' }, role, send });
  const lines: Frame[] = [];
  const heard = {
    found: null as Detected | null,
    choices: [] as MapChoice[],
    byteCount: 0,
    failure: null as Error | null,
  };
  const openedMs = clock.monotonicMs();

  function hear(bytes: Buffer): void {
    if (heard.byteCount === 0 && clock.monotonicMs() - openedMs < link.settleMs) text.cut();
    heard.byteCount += bytes.length;
    lines.push(...text.push(bytes));
    for (const listener of listeners) {
      for (const { verdict, values, reason, printed, signalV, voided } of listener.driver.push(bytes)) {
        const { driver, map } = listener.protocol;
        if (map && printed && !heard.choices.some((choice) => choice.map === map))
          heard.choices.push({ map, values, reason });
        // A module with no signal, or on the wrong range, is still found: its preview says what is wrong.
        if (driver === 'adam-4017' && (voided ?? signalV) !== undefined) heard.found ??= listener.protocol;
        if (verdict !== 'rejected') listener.understood += 1;
        if (values.humidityPct !== undefined || values.pathUm !== undefined) heard.found ??= listener.protocol;
      }
    }
    if (heard.found) stop();
  }

  async function listen(): Promise<void> {
    while (!decided.signal.aborted && heard.byteCount < MOST_BYTES) hear(await link.read());
  }

  signal.addEventListener('abort', stop);
  if (signal.aborted) stop();
  listen().catch((error: Error) => {
    if (!decided.signal.aborted) heard.failure = error;
    // A service that gives one line and hangs up has sent that line whole.
    if (error instanceof ClosedByPeer && !decided.signal.aborted && lines.length === 0) hear(Buffer.from('\n'));
    stop();
  });
  if (candidates === CANDIDATES) await wait(LISTEN_MS);
  // A device that already talks plainly is not sent other devices' commands.
  const texts = lines
    .slice(lines.length > 1 ? 1 : 0)
    .filter((line) => (lines.length === 1 ? !isGreeting(line) : wasWhole(line)))
    .map(({ raw }) => textOf(raw));
  const hasNumber = (line: string | null) =>
    line && line.length > 2 && cellsOf(line).some(({ value }) => value !== null);
  const isKnown = listeners.some(({ understood }) => understood > 0);
  if (!isKnown && !texts.includes(null) && texts.some(hasNumber)) heard.found ??= { driver: 'text' };

  for (const listener of listeners.filter(({ protocol }) => DRIVERS[protocol.driver].roles.includes(role))) {
    if (heard.found || decided.signal.aborted) break;
    const before = listener.understood;
    for (let polls = POLLS[listener.protocol.driver] ?? 1; polls > 0 && listener.understood === before; polls--) {
      if (!decided.signal.aborted) listener.driver.poll();
      await wait(ANSWER_MS);
    }
    if (listener.understood > before) await wait(FOLLOW_UP_MS);
  }
  stop();
  signal.removeEventListener('abort', stop);
  if (heard.failure && !heard.found) throw heard.failure;
  return heard;
}

function verdictOn(found: Detected, choices: MapChoice[], role: Role): Detection {
  const { label, roles } = DRIVERS[found.driver];
  // Two maps read the same reply in opposite orders. The one that makes sense of more of it comes first.
  const [likeliest, other] = choices.sort((a, b) => Object.keys(b.values).length - Object.keys(a.values).length);
  if (roles.includes(role) && likeliest && other)
    return { state: 'found', found: { ...found, map: likeliest.map }, choices };
  if (roles.includes(role)) return { state: 'found', found };
  const advice = `Set it up as the ${ROLE_LABELS[roles[0] ?? role].toLowerCase()}, and choose another port here.`;
  return { state: 'failed', cause: `This port has another instrument: ${label}.`, advice };
}

/** Tries the drivers and the usual port settings on one port, and on no other. Resolves once the port is free. */
export async function detect(options: DetectOptions, signal: AbortSignal): Promise<Detection> {
  const { port, first, role } = options;
  const isSerial = takesPortSettings(port);
  const others = PORT_SETTINGS.filter(({ baud, framing }) => baud !== first.baud || framing !== first.framing);
  const steps = (isSerial ? [first, ...others] : [first]).map((settings) => ({
    settings,
    candidates: CANDIDATES,
    trying: isSerial ? `${settings.baud} baud, ${settings.framing}` : 'each driver',
  }));
  if (!isSerial && role === 'humidity')
    steps.push({ settings: first, candidates: MODBUS_TCP_CANDIDATES, trying: 'Modbus TCP' });
  let byteCount = 0;
  for (const [index, { settings, candidates, trying }] of steps.entries()) {
    if (signal.aborted) break;
    options.onProgress({ state: 'trying', trying, step: index + 1, steps: steps.length });
    let link: Link | undefined;
    try {
      link = await options.openLink(port, settings, signal);
      const heard = await tryLink(link, candidates, options, signal);
      if (heard.found) return verdictOn({ ...heard.found, ...(isSerial && settings) }, heard.choices, role);
      byteCount += heard.byteCount;
    } catch (error) {
      // A Modbus TCP server may hang up on the other drivers' requests.
      if (link && !isSerial && index < steps.length - 1) continue;
      return { state: 'failed', ...troubleOf(error, port) };
    } finally {
      await link?.close();
    }
  }
  return {
    state: 'failed',
    cause: byteCount > 0 ? 'Data arrived, but no driver could read it.' : 'Nothing answered.',
    advice:
      'Check its power and cable. A device that sends less often than every 2 s, or has its own address or poll ' +
      'string, can be missed: choose its driver and press Preview.',
  };
}
