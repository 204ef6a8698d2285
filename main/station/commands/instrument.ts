import type { Handlers } from '../../../app/commands/define';
import type { instrumentCommands } from '../../../app/commands/instrument';
import { ROLE_LABELS } from '../../../app/instruments/catalogue';
import { parseSettings } from '../../../app/settings';
import { listPorts } from '../../instruments/links/ports';
import { Workbench } from '../../instruments/workbench';
import type { StationContext } from '../context';

export function instrumentHandlers(station: StationContext): Handlers<typeof instrumentCommands> {
  const workbench = new Workbench(station.clock, () => station.acquisition());
  station.onClose(() => workbench.end());
  return {
    listPorts: () => listPorts(),
    previewInstrument: ({ role, instrument }) => ({ id: workbench.preview(role, instrument) }),
    detectInstrument: ({ role, port, ...first }) => ({ id: workbench.detect(role, port, first) }),
    readPreview: ({ id }) => workbench.read(id),
    endPreview: ({ id }) => workbench.end(id),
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
      await workbench.end();
      const what = instrument ? `set up with the ${instrument.driver} driver` : 'removed';
      station.changeSettings(changed(), `${ROLE_LABELS[role]} ${what}`);
    },
  };
}
