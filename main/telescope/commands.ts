import type { Handlers } from '../../app/commands/define';
import type { telescopeCommands } from '../../app/commands/telescope';
import type { Station } from '../station/station';

export function telescopeHandlers(station: Station): Handlers<typeof telescopeCommands> {
  return {
    pushTarget({ staleAfterS, ...source }) {
      station.pipeline.follower.push(source, staleAfterS, station.clock.monotonicMs());
      station.update();
    },
    followTelescope: () => station.changeSettings({ overridesTelescope: false }, 'Following the telescope', 'target'),
  };
}
