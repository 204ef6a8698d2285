import type { Span } from '../../app/common/clock';

/** What the stacked charts share. */
export class Viewport {
  span: Span;
  cursorMs = $state<number | null>(null);
  selection = $state.raw<Span | null>(null);
  /** The selection as it is being dragged out. */
  dragged = $state.raw<Span | null>(null);
  drag = $state<'select' | 'pan'>('select');

  constructor(span: Span) {
    this.span = $state.raw(span);
  }
}
