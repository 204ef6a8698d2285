export interface Axis {
  label: string;
  log?: boolean;
  min?: number;
  max?: number;
  step?: number;
  /** Names for the values 0, 1, 2… */
  names?: string[];
}

export interface Trace {
  label: string;
  /** Each style has its own shape, since the dim red theme has no hues to tell them by. */
  style: 'dots' | 'cloud' | 'crosses' | 'line' | 'marked' | 'dashed' | 'dotted' | 'band' | 'bars';
  /** A series colour, from 0; without one, the muted colour. */
  colour?: number;
  /** A band or bar reaches from y to `top`. A null y is a gap. */
  points: [x: number, y: number | null, top?: number | null][];
}

/** A plot, as the screen and the PNG both draw it. */
export interface Plot {
  title: string;
  x: Axis;
  y: Axis;
  traces: Trace[];
}
