import { messageOf } from '../../app/common/errors';
import type { Preview } from '../../app/instruments/preview';
import { call } from '../station/call';

const READ_EVERY_MS = 300;
const LAPSED = 'The preview has ended: this window was hidden, or another screen took over.';

/** This screen's preview or detection, kept alive by reading it. */
export class PreviewFeed {
  /** What was last asked for, until it is stopped. */
  mode = $state<'preview' | 'detect' | null>(null);
  view = $state.raw<Preview | null>(null);
  problem = $state('');
  /** The view is of what was last asked for, and not left over from before. */
  isCurrent = false;
  /** The station ended it, so its problem says nothing of the instrument. */
  hasLapsed = false;
  #id: number | null = null;
  #turn = 0;

  async start(mode: 'preview' | 'detect', begin: () => Promise<{ id: number }>): Promise<void> {
    const turn = ++this.#turn;
    if (mode === 'detect' || this.mode !== mode) this.view = null;
    [this.mode, this.problem, this.isCurrent, this.hasLapsed] = [mode, '', false, false];
    try {
      const { id } = await begin();
      if (turn !== this.#turn) return await call('endPreview', { id });
      this.#id = id;
      while (turn === this.#turn) {
        const view = await call('readPreview', { id });
        if (turn !== this.#turn) return;
        if (!view) return this.stop(LAPSED);
        [this.view, this.isCurrent] = [view, true];
        await new Promise((resolve) => setTimeout(resolve, READ_EVERY_MS));
      }
    } catch (error) {
      if (turn === this.#turn) this.stop(messageOf(error));
    }
  }

  stop(problem = ''): void {
    this.#turn += 1;
    [this.mode, this.view, this.problem] = [null, null, problem];
    this.hasLapsed = problem === LAPSED;
    // If this is lost, the station lets go of the port by itself in a few seconds.
    if (this.#id !== null) call('endPreview', { id: this.#id }).catch(() => undefined);
    this.#id = null;
  }
}
