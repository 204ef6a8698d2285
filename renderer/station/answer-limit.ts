import type { CommandName, Reply, Transport } from '../../app/commands/contract';

const ANSWER_WITHIN_MS = 5000;

/** The station answers these at once. Others, such as a report or a study, may take minutes. */
const PROMPT: ReadonlySet<string> = new Set<CommandName>([
  ...(['acknowledge', 'shelve', 'unshelve', 'selectTarget', 'changeBand', 'changeSettings'] as const),
  ...(['confirmExamples', 'addNote', 'flagSpan', 'unflagSpan', 'setCompact', 'session', 'sharedSession'] as const),
]);

const NO_ANSWER: Reply = {
  reason: 'failed',
  error: `The station is not answering: nothing came back in ${ANSWER_WITHIN_MS / 1000} s. Check whether this took effect before you try again.`,
};

export interface Line extends Pick<Transport, 'onState'> {
  send(name: string, input: unknown, signal: AbortSignal): Promise<Reply>;
}

/** A prompt command fails if it is not answered in time. A slow one may run for as long as states keep coming. */
export function withAnswerLimit(line: Line): Transport {
  const renewals = new Set<() => void>();
  return {
    onState: (listener) =>
      line.onState((state) => {
        for (const renew of renewals) renew();
        listener(state);
      }),
    async send(name, input) {
      const cancellation = new AbortController();
      let timer: ReturnType<typeof setTimeout> | undefined;
      let giveUp!: (reply: Reply) => void;
      const givenUp = new Promise<Reply>((resolve) => (giveUp = resolve));
      const renew = () => {
        clearTimeout(timer);
        // A request that is still queued in the browser must not be carried out minutes later.
        timer = setTimeout(() => (giveUp(NO_ANSWER), cancellation.abort()), ANSWER_WITHIN_MS);
      };
      renew();
      if (!PROMPT.has(name)) renewals.add(renew);
      try {
        return await Promise.race([givenUp, line.send(name, input, cancellation.signal)]);
      } finally {
        clearTimeout(timer);
        renewals.delete(renew);
      }
    },
  };
}
