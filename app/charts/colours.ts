/** The screen's light theme and print share these. Each name is also that of a colour in renderer/theme.css. */
export const LIGHT = {
  panel: '#ffffff',
  line: '#c3ccd8',
  grid: '#e6eaf0',
  text: '#16202c',
  muted: '#505d6e',
  warning: '#964f00',
  critical: '#bd1d16',
  simulated: '#7333b8',
  // Dark enough for words, and each of another lightness, so that a grey print tells the bands apart.
  'series-1': '#0c3d91',
  'series-2': '#0b785d',
  'series-3': '#7a2fa8',
  'series-4': '#402800',
};

const BAND_COLOURS = ['series-1', 'series-2', 'series-3', 'series-4'] as const;
const LIMIT_DASHES = [
  [8, 5],
  [2, 3],
  [10, 3, 2, 3],
  [4, 8],
];

export const LINE_COLOURS = [...BAND_COLOURS, 'text'] as const;
/** A colour of the theme, by name. */
export type LineColour = (typeof LINE_COLOURS)[number];

export const bandColour = (index: number): LineColour => BAND_COLOURS[index % BAND_COLOURS.length] ?? 'text';

/** So that the bands' limits differ by more than colour. */
export const limitDash = (index: number): number[] => LIMIT_DASHES[index % LIMIT_DASHES.length] ?? [];
