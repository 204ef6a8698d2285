import type { Cancel, Clock } from '../../app/common/clock';
import { duration } from '../../app/common/format';
import { isRedisPort } from '../../app/instruments/address';
import type { PortSettings } from '../../app/instruments/catalogue';
import { empty, type Frame } from '../../app/instruments/frame';
import { FLOOD } from '../../app/instruments/advice';
import { PREVIEW_LEASE_MS, type Preview, type PreviewLine } from '../../app/instruments/preview';
import {
  linkProblems,
  mainQuantityOf,
  portSettingsOf,
  protocolProblems,
  staleAfterS,
  type InstrumentSettings,
} from '../../app/instruments/settings';
import type { InstrumentRole } from '../../app/quantities/roles';
import type { Acquisition } from '../instruments/acquisition';
import { createDriver } from '../instruments/drivers';
import { textOf, wasWhole } from '../instruments/drivers/lines';
import type { Instrument } from '../instruments/instrument';
import { openLink } from '../instruments/links/open';
import { stayConnected } from '../instruments/reconnect';
import { detect } from './detect';
import { once } from 'node:events';
import { isDeepStrictEqual } from 'node:util';

const LINES_KEPT = 8;

interface Session {
  id: number;
  view: Preview;
  settings: InstrumentSettings | null;
  ending: AbortController;
  cancelLease: Cancel;
  /** Brings the view up to date before it is read. */
  refresh?: () => void;
}

/** The station would not use a value that was left on a server long ago, so the preview must not seem to. */
function unlessStale(frame: Frame, staleS: number): Frame {
  const { raw, ageS = 0 } = frame;
  return ageS > staleS ? { raw, ...empty(`It was written ${duration(ageS)} ago`) } : frame;
}

/** The set-up screen's hold on one port. It borrows the port from the station if need be, and always gives it back. */
export class PortPreview {
  #session: Session | null = null;
  #portFree: Promise<unknown> = Promise.resolve();
  #lastId = 0;
  #lastSerial = 0;

  constructor(
    readonly clock: Clock,
    readonly acquisition: () => Acquisition,
  ) {}

  preview(role: InstrumentRole, settings: InstrumentSettings): number {
    const [problem] = [...linkProblems(settings), ...protocolProblems(settings, role)];
    if (problem) throw new Error(problem.join(': '));
    const lines = this.#linesReadAgain(role, settings);
    return this.#begin({ settings, lines }, async (session) => {
      const holder = await this.acquisition().holderOf(settings.port);
      const isRunningAsIs = holder?.role === role && isDeepStrictEqual(holder.settings, settings);
      if (isRunningAsIs && holder.role !== 'telescope') await this.#overhear(session, holder);
      else await this.#borrow(session, settings.port, () => this.#connect(session, role, settings));
    });
  }

  detect(role: InstrumentRole, port: string, first: PortSettings): number {
    if (role === 'telescope' || isRedisPort(port)) throw new Error('There is nothing to detect: press Preview');
    return this.#begin({ settings: null, lines: [] }, (session) =>
      this.#borrow(session, port, async () => {
        const { view, ending } = session;
        const onProgress = (detection: Preview['detection']) => void (view.detection = detection);
        onProgress(await detect({ clock: this.clock, role, port, first, openLink, onProgress }, ending.signal));
      }),
    );
  }

  read(id: number): Preview | null {
    const session = this.#session;
    if (session?.id !== id) return null;
    this.#renewLease(session);
    session.refresh?.();
    return session.view;
  }

  /** Ends that preview, or whichever is running. Resolves once its port is free. */
  async end(id = this.#session?.id): Promise<void> {
    if (this.#session && this.#session.id === id) {
      this.#session.cancelLease();
      this.#session.ending.abort();
      this.#session = null;
    }
    await this.#portFree;
  }

  #begin(start: Pick<Session, 'settings'> & Pick<Preview, 'lines'>, run: (session: Session) => Promise<void>): number {
    const view = { isOpen: false, trouble: null, interrupts: false, byteCount: 0, lines: start.lines, detection: null };
    const session = {
      id: ++this.#lastId,
      view,
      settings: start.settings,
      ending: new AbortController(),
      cancelLease() {},
    };
    this.#portFree = this.end().then(() => (session.ending.signal.aborted ? undefined : run(session)));
    this.#session = session;
    this.#renewLease(session);
    return session.id;
  }

  #renewLease(session: Session): void {
    session.cancelLease();
    session.cancelLease = this.clock.after(PREVIEW_LEASE_MS, () => void this.end(session.id));
  }

  async #borrow({ view }: Session, port: string, use: () => Promise<void>): Promise<void> {
    view.interrupts = (await this.acquisition().holderOf(port)) !== undefined;
    const giveBack = await this.acquisition().lend(port);
    try {
      await use();
    } finally {
      view.interrupts = false;
      giveBack();
    }
  }

  #connect(session: Session, role: InstrumentRole, settings: InstrumentSettings): Promise<void> {
    const { view } = session;
    return stayConnected(
      {
        clock: this.clock,
        role,
        settings,
        openLink,
        onlyReads: true,
        silenceMs: () => staleAfterS(settings, role) * 1000,
        onUp: () => Object.assign(view, { isOpen: true, trouble: null }),
        onDown: (trouble) => Object.assign(view, { isOpen: false, trouble }),
        onBytes(bytes, isFlooded) {
          view.byteCount += bytes.length;
          if (view.isOpen) view.trouble = isFlooded ? FLOOD : null;
        },
        onFrame: (frame) => this.#show(session, unlessStale(frame, staleAfterS(settings, role))),
      },
      session.ending.signal,
    );
  }

  /** Settings that are already in force are previewed without disturbing the station. */
  async #overhear(session: Session, holder: Instrument): Promise<void> {
    const { view, ending } = session;
    session.refresh = () => {
      const { status, cause, advice } = holder.health(mainQuantityOf(holder.settings, holder.role));
      view.isOpen = status !== 'disconnected';
      view.trouble = status !== 'waiting' && cause && advice ? { cause, advice } : null;
    };
    const stopListening = holder.listen((frame) => this.#show(session, frame));
    if (!ending.signal.aborted) await once(ending.signal, 'abort');
    stopListening();
  }

  #show({ view }: Session, frame: Frame): void {
    if (frame.isRepeat) return;
    const text = wasWhole(frame) ? textOf(frame.raw) : null;
    const line = { ...frame, text, serial: ++this.#lastSerial, timeMs: this.clock.nowMs() };
    view.lines = [...view.lines, line].slice(-LINES_KEPT);
  }

  /** A new choice of column is shown on the lines already seen: the next one may be a minute away. */
  #linesReadAgain(role: InstrumentRole, settings: InstrumentSettings): PreviewLine[] {
    const source = (each: InstrumentSettings) => [each.driver, each.port, portSettingsOf(each)];
    const last = this.#session;
    if (settings.driver !== 'text' || !last?.settings || !isDeepStrictEqual(source(last.settings), source(settings))) {
      return [];
    }
    const driver = createDriver({ protocol: settings, role, send() {} });
    return last.view.lines.map((line) =>
      wasWhole(line) ? { ...line, ...driver.push(Buffer.from(`${line.raw}\n`, 'latin1'))[0] } : line,
    );
  }
}
