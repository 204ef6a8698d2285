import { messageOf } from '../../app/common/errors';

const SHOWN_MS = { done: 5000, error: 15_000 };

export interface Toast {
  text: string;
  kind: keyof typeof SHOWN_MS;
}

export const toasts = $state<{ current: Toast | null }>({ current: null });

let timer: number | undefined;

export function toast(text: string, kind: Toast['kind'] = 'done'): void {
  toasts.current = { text, kind };
  clearTimeout(timer);
  timer = setTimeout(() => (toasts.current = null), SHOWN_MS[kind]);
}

/** Runs an action for the operator, who is shown its error. Returns whether it worked. */
export async function attempt(action: () => unknown): Promise<boolean> {
  try {
    await action();
    return true;
  } catch (error) {
    toast(messageOf(error), 'error');
    return false;
  }
}
