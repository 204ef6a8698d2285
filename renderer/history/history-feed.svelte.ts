import type { ArchiveSource } from '../../app/commands/define';
import type { Span } from '../../app/common/clock';
import { messageOf } from '../../app/common/errors';
import type { History } from '../../app/history/history';
import { call } from '../station/call';

/** Fetches history, one request at a time. Of those asked for meanwhile, only the last is sent. */
export class HistoryFeed {
  history = $state.raw<History>();
  problem = $state('');
  #wanted: { span: Span; source: ArchiveSource } | null = null;
  #busy = false;

  async fetch({ fromMs, toMs }: Span, source: ArchiveSource): Promise<void> {
    this.#wanted = { span: { fromMs, toMs }, source };
    if (this.#busy) return;
    this.#busy = true;
    while (this.#wanted) {
      const request = this.#wanted;
      this.#wanted = null;
      try {
        this.history = await call('history', request);
        this.problem = '';
      } catch (error) {
        this.problem = messageOf(error);
      }
    }
    this.#busy = false;
  }
}
