export interface Palette {
  ink: string;
  muted: string;
  grid: string;
  /** Behind a gap in the data. */
  gap: string;
  abnormal: string;
  seeing: string;
  humidity: string;
  bands: string[];
}

/** For paper: the bands differ in lightness as well as hue, so that a grey print tells them apart. */
export const PRINT = {
  ink: '#16191f',
  muted: '#555d6b',
  grid: '#d9dde3',
  gap: '#eceef1',
  abnormal: '#b3261e',
  seeing: '#16191f',
  humidity: '#0f6e74',
  bands: ['#1d4f9c', '#c77700', '#8046b5', '#2f8f4e'],
  paper: '#ffffff',
  abnormalGround: '#fdf0ee',
  warning: '#6b4600',
  warningGround: '#fff4d6',
  simulated: '#5b2a9d',
};
