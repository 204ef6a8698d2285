import { untrack } from 'svelte';
import type { CommandName, Input, Result } from '../../app/commands/contract';
import { messageOf } from '../../app/common/errors';
import { call } from './call';

export interface Answer<Value> {
  /** Null until it comes. It is never the answer to an earlier question. */
  readonly value: Value | null;
  readonly error: string | null;
}

/**
 * The station's answer to a command, kept up to date with its input; a null input asks nothing. When `revision`
 * changes it is asked again, and the old answer stays meanwhile. One call is out at a time, and then only the latest.
 */
export function answerTo<Name extends CommandName>(
  name: Name,
  input: () => Input<Name> | null,
  revision: () => unknown = () => 0,
): Answer<Result<Name>> {
  const question = $derived(JSON.stringify(input()));
  const wanted = $derived(`${revision()} ${question}`);
  let last = $state.raw<Answer<Result<Name>> & { question: string; wanted: string }>();
  let isAsking = false;

  async function ask(asked: { question: string; wanted: string }) {
    isAsking = true;
    const answer = await call(name, JSON.parse(asked.question) as Input<Name>).then(
      (value) => ({ value, error: null }),
      (error: unknown) => ({ value: null, error: messageOf(error) }),
    );
    isAsking = false;
    last = { ...asked, ...answer };
  }

  $effect(() => {
    const asked = { question, wanted };
    if (last?.wanted !== wanted && question !== 'null' && !isAsking) untrack(() => void ask(asked));
  });

  const current = $derived(last?.question === question ? last : null);
  return {
    get value() {
      return current?.value ?? null;
    },
    get error() {
      return current?.error ?? null;
    },
  };
}
