import type { Asked, Studied } from '../../app/commands/study';
import { messageOf } from '../../app/common/errors';
import type { AllanStudy } from '../../app/studies/allan/study';
import type { CorrelationStudy } from '../../app/studies/correlation/study';
import type { FactorStudy } from '../../app/studies/factor/study';
import type { Study } from '../../app/studies/result';
import { call } from '../station/call';
import { station } from '../station/station.svelte';

export type From = 'example' | 'entered' | 'file' | 'archive';

/** One study's inputs and latest outcome. It outlives the view, so that a look at Live loses nothing. */
export class StudyState<Of extends Study = Study> {
  #from = $state<From>('example');
  #turn = 0;
  result = $state.raw<Studied<Of> | null>(null);
  problem = $state<string | null>(null);
  /** The problem is one that the file's reading options can settle. */
  isQuestion = $state(false);
  busy = $state(false);
  span = $state({ from: '', to: '', zone: '' });
  file = $state.raw<{ name: string; uploadId: string } | null>(null);
  /** As typed, by option; `columns.x` for a column. */
  answers = $state<Record<string, string>>({});

  constructor(usual: From) {
    if (!station.simulated) this.#from = usual;
  }

  get from(): From {
    return this.#from;
  }

  set from(from: From) {
    if (from !== this.#from) this.clear();
    this.#from = from;
  }

  get isIdle(): boolean {
    return !this.result && !this.problem && !this.busy;
  }

  /** Also disowns a study that is still running: its result would stand under inputs that it did not come from. */
  clear(): void {
    this.#turn++;
    [this.result, this.problem, this.isQuestion, this.busy] = [null, null, false, false];
  }

  async run(study: () => Promise<Studied<Of> | Asked>): Promise<void> {
    this.clear();
    this.busy = true;
    const turn = this.#turn;
    try {
      const outcome = await study();
      if (turn !== this.#turn) return;
      if ('question' in outcome) this.#fail(outcome.question.problem, true);
      else [this.result, this.busy] = [outcome, false];
    } catch (error) {
      if (turn === this.#turn) this.#fail(messageOf(error), this.#from === 'file');
    }
  }

  /** The message keeps the studyState from being idle, which would start the study again. */
  async cancel(): Promise<void> {
    this.clear();
    this.problem = 'Cancelled';
    await call('cancelStudies', {});
  }

  #fail(message: string, isQuestion: boolean): void {
    // The command line's flags mean nothing here.
    [this.problem, this.isQuestion, this.busy] = [message.replace(/ \(--\w+\)/, ''), isQuestion, false];
  }
}

export const studyStates = {
  factor: new StudyState<FactorStudy>('entered'),
  correlate: new StudyState<CorrelationStudy>('archive'),
  allan: new StudyState<AllanStudy>('file'),
};

export const shown = $state<{ study: Study['study'] }>({ study: 'factor' });
