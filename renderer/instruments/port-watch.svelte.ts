import { messageOf } from '../../app/errors';
import type { Preview } from '../../app/instruments/preview';
import { call } from '../station/call';

const READ_EVERY_MS = 300;

/** This screen's preview or detection, kept alive by reading it. */
export class PortWatch {
  /** What was last asked for, until it is stopped. */
  mode = $state<'preview' | 'detect' | null>(null);
  view = $state.raw<Preview | null>(null);
  problem = $state('');
  #id: number | null = null;
  #turn = 0;

  async start(mode: 'preview' | 'detect', begin: () => Promise<{ id: number }>): Promise<void> {
    const turn = ++this.#turn;
    if (mode === 'detect' || this.mode !== mode) this.view = null;
    [this.mode, this.problem] = [mode, ''];
    try {
      const { id } = await begin();
      if (turn !== this.#turn) return await call('endPreview', { id });
      this.#id = id;
      while (turn === this.#turn) {
        const view = await call('readPreview', { id });
        if (turn !== this.#turn) return;
        if (!view) throw new Error('The preview has ended: this window was hidden, or another screen took over.');
        this.view = view;
        await new Promise((resolve) => setTimeout(resolve, READ_EVERY_MS));
      }
    } catch (error) {
      if (turn === this.#turn) this.stop(messageOf(error));
    }
  }

  stop(problem = ''): void {
    this.#turn += 1;
    [this.mode, this.view, this.problem] = [null, null, problem];
    // If this is lost, the station lets go of the port by itself in a few seconds.
    if (this.#id !== null) call('endPreview', { id: this.#id }).catch(() => undefined);
    this.#id = null;
  }
}
