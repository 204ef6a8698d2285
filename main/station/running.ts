import type { Dispatch } from './dispatch';
import { Station } from './station';

/** A station with its features, as a window or a web server needs it. */
export interface RunningStation {
  station: Station;
  dispatch: Dispatch;
  /** The folder of the built renderer. */
  pagesDir: string;
}
