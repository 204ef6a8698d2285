import type { Handlers } from '../../app/commands/define';
import type { instrumentCommands } from '../../app/commands/instrument';
import { ROLE_LABELS } from '../../app/instruments/catalogue';
import { parseSettings } from '../../app/settings/settings';
import { listPorts } from '../instruments/links/ports';
import type { StationContext } from '../station/context';
import { PortPreview } from './port-preview';

export function instrumentHandlers(station: StationContext): Handlers<typeof instrumentCommands> {
  const portPreview = new PortPreview(station.clock, () => station.acquisition());
  station.onClose(() => portPreview.end());
  return {
    listPorts: () => listPorts(),
    previewInstrument: ({ role, instrument }) => ({ id: portPreview.preview(role, instrument) }),
    detectInstrument: ({ role, port, ...first }) => ({ id: portPreview.detect(role, port, first) }),
    readPreview: ({ id }) => portPreview.read(id),
    endPreview: ({ id }) => portPreview.end(id),
    async saveInstrument({ role, instrument }) {
      const changed = () => {
        const others = Object.entries(station.settings().instruments).filter(([other]) => other !== role);
        return { instruments: { ...Object.fromEntries(others), ...(instrument && { [role]: instrument }) } };
      };
      // A refusal should leave the preview running.
      parseSettings(changed());
      const holder = instrument && (await station.acquisition().holderOf(instrument.port));
      if (holder && holder.role !== role) {
        throw new Error(`That port belongs to the ${ROLE_LABELS[holder.role].toLowerCase()}. Move or remove it first.`);
      }
      await portPreview.end();
      const what = instrument ? `set up with the ${instrument.driver} driver` : 'removed';
      station.changeSettings(changed(), `${ROLE_LABELS[role]} ${what}`);
    },
  };
}
