import { messageOf } from '../../app/common/errors';
import { withAnswer, type Answer } from '../../app/import/answers';
import { NO_COLUMN, type ImportOptions, type LogMonitor } from '../../app/import/options';
import { withoutFlags } from '../../app/import/question';
import type { ImportPreview, ImportRun } from '../../app/import/summary';
import { call } from '../station/call';
import { discardUpload, uploadFile } from './upload';

const POLL_MS = 250;

type MonitorFields = { [Key in keyof LogMonitor]?: number | null };

/** The file being brought in. It outlives the view, so an operator can look at Live meanwhile and come back. */
class Importer {
  file = $state.raw<{ name: string; sent: number; upload: string | null } | null>(null);
  options = $state.raw<ImportOptions>({});
  monitor = $state<MonitorFields>({});
  preview = $state.raw<ImportPreview | null>(null);
  isPreviewing = $state(false);
  error = $state<string | null>(null);
  run = $state.raw<ImportRun | null>(null);
  #sending = new AbortController();
  #previews = 0;
  #isFollowing = false;

  async choose(file: File): Promise<void> {
    this.close();
    this.run = null;
    const { signal } = (this.#sending = new AbortController());
    const show = (sent: number, upload: string | null = null) => void (this.file = { name: file.name, sent, upload });
    show(0);
    try {
      show(1, await uploadFile(file, show, signal));
      await this.change({});
    } catch (error) {
      if (!signal.aborted) [this.file, this.error] = [null, `${file.name}: ${messageOf(error)}`];
    }
  }

  close(): void {
    this.#sending.abort();
    this.#previews++;
    if (this.file?.upload) discardUpload(this.file.upload);
    Object.assign(this, { file: null, options: {}, monitor: {}, preview: null, isPreviewing: false, error: null });
  }

  async change(options: ImportOptions): Promise<void> {
    this.options = { ...this.options, ...options };
    const turn = ++this.#previews;
    this.isPreviewing = true;
    const outcome = await call('previewImport', this.#request()).then(
      (preview) => ({ preview, error: null }),
      (error: unknown) => ({ error: withoutFlags(messageOf(error)) }),
    );
    if (turn === this.#previews) Object.assign(this, outcome, { isPreviewing: false });
  }

  /** A column that the answer gives a use loses the one that it had. */
  answer(answer: Answer): Promise<void> {
    const given = Object.values(answer.columns ?? {});
    const kept = Object.entries(this.options.columns ?? {}).filter(
      ([, column]) => column === NO_COLUMN || !given.includes(column),
    );
    return this.change(withAnswer({ ...this.options, columns: Object.fromEntries(kept) }, answer));
  }

  async start(): Promise<void> {
    await call('startImport', this.#request());
    await this.follow();
  }

  /** Keeps `run` up to date for as long as an import is running, whichever screen started it. */
  async follow({ onlyIfRunning = false } = {}): Promise<void> {
    if (this.#isFollowing) return;
    this.#isFollowing = true;
    try {
      let run = await call('importRun', {});
      if (onlyIfRunning && run?.status !== 'running') return;
      while ((this.run = run)?.status === 'running') {
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
        run = await call('importRun', {});
      }
      if (run?.status === 'done' && run.file === this.file?.name) this.close();
    } catch (error) {
      this.run = null;
      throw error;
    } finally {
      this.#isFollowing = false;
    }
  }

  #request() {
    const monitor: LogMonitor = Object.fromEntries(Object.entries(this.monitor).filter(([, value]) => value !== null));
    return { upload: this.file?.upload ?? '', options: this.options, monitor };
  }
}

export const importer = new Importer();
