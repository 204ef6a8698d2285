import { LIGHT } from '../../charts/colours';

/** What each colour of the theme is, where a chart is drawn. */
export type Palette = Record<keyof typeof LIGHT, string>;

/** The page around the charts. */
export const PRINT = {
  ink: LIGHT.text,
  muted: LIGHT.muted,
  grid: LIGHT.line,
  abnormal: LIGHT.critical,
  paper: LIGHT.panel,
  warning: LIGHT.warning,
  simulated: LIGHT.simulated,
  abnormalGround: '#fdf0ee',
  warningGround: '#fff4d6',
};
