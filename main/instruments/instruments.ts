import { serves } from '../../app/instruments/roles';
import { promisedQuantities } from '../../app/instruments/settings';
import type { InstrumentHealth, Trouble } from '../../app/instruments/status';
import { ROLES, type Role } from '../../app/quantities/roles';
import type { Samples } from '../../app/quantities/sample';
import { QUANTITIES, type Quantity } from '../../app/quantities/table';
import type { Settings } from '../../app/settings/settings';
import type { Acquisition } from './acquisition';
import type { AcquisitionOptions } from './acquisition-options';
import { Instrument } from './instrument';
import { isSamePort, openLink as openRealLink } from './links/open';
import { TelescopeInstrument } from './telescope-instrument';
import { isDeepStrictEqual } from 'node:util';

const NOT_SET_UP: InstrumentHealth = {
  configured: false,
  status: 'disconnected',
  ageS: null,
  cause: 'It is not set up.',
  advice: 'Set it up in Settings, under Instruments.',
  quantities: {},
};

const LENT: Trouble = {
  cause: 'Its port is being used by the set-up screen.',
  advice: 'Save or cancel there, and readings resume.',
};

/** The instrument set up for a role, or else one whose lines carry that role's quantity too. */
function providerOf(role: Role, { instruments }: Settings): Role | undefined {
  return [role, ...ROLES].find((candidate) => {
    const settings = instruments[candidate];
    return settings && promisedQuantities(settings, candidate).some((quantity) => serves(quantity, role));
  });
}

export const measuredRoles = (settings: Settings): Role[] => ROLES.filter((role) => providerOf(role, settings));

export function openInstruments(options: AcquisitionOptions, openLink = openRealLink): Acquisition {
  const instruments = new Map<Role, Instrument>();
  let telescope: TelescopeInstrument | undefined;
  let settings = options.settings;
  let providers: Partial<Record<Role, Role>> = {};
  // Two instruments may trade ports, so none opens until all that are leaving have closed.
  let portsFreed: Promise<unknown> = Promise.resolve();

  function retire(role: Role): void {
    portsFreed = Promise.all([portsFreed, instruments.get(role)?.stop()]).then(() => undefined);
    instruments.delete(role);
  }

  function retireTelescope(): void {
    portsFreed = Promise.all([portsFreed, telescope?.stop()]).then(() => undefined);
    telescope = undefined;
  }

  const running = () => [...instruments.values(), ...(telescope ? [telescope] : [])];

  function apply(next: Settings): void {
    settings = next;
    providers = Object.fromEntries(ROLES.map((role) => [role, providerOf(role, next)]));
    const changed = ROLES.filter((role) => !isDeepStrictEqual(instruments.get(role)?.settings, next.instruments[role]));
    changed.forEach(retire);
    if (!isDeepStrictEqual(telescope?.settings, next.instruments.telescope)) {
      retireTelescope();
      const own = next.instruments.telescope;
      telescope = own && new TelescopeInstrument({ ...options, role: 'telescope', settings: own, openLink });
      telescope?.start(portsFreed);
    }
    for (const role of changed) {
      const own = next.instruments[role];
      if (!own) continue;
      const mayGive = (quantity: Quantity) => (providers[QUANTITIES[quantity].role] ?? role) === role;
      const monitor = () => settings.monitor;
      const instrument = new Instrument({ ...options, role, settings: own, openLink, monitor, mayGive });
      instruments.set(role, instrument);
      instrument.start(portsFreed);
    }
  }

  function healthOf(role: Role): InstrumentHealth {
    const instrument = instruments.get(providers[role] ?? role);
    const main = instrument?.quantities().find((quantity) => serves(quantity, role));
    if (!instrument || !main) return NOT_SET_UP;
    const quantities = instrument.quantities().map((quantity) => [quantity, instrument.health(quantity)] as const);
    const shared = instrument.role !== role && { readBy: instrument.role };
    const held = instrument.sample(main)?.quality === 'held' && { held: true as const };
    return {
      configured: true,
      ...shared,
      ...held,
      ...instrument.health(main),
      quantities: Object.fromEntries(quantities),
    };
  }

  async function holderOf(port: string): Promise<Instrument | TelescopeInstrument | undefined> {
    for (const instrument of running()) {
      if (await isSamePort(instrument.settings.port, port)) return instrument;
    }
    return undefined;
  }

  apply(settings);
  return {
    apply,
    holderOf,
    feed: () => telescope?.feed,
    samples() {
      const samples: Samples = {};
      for (const instrument of instruments.values()) {
        for (const quantity of instrument.quantities()) {
          const sample = instrument.sample(quantity);
          if (sample) samples[quantity] = sample;
        }
      }
      return samples;
    },
    health: () => ({
      phase: healthOf('phase'),
      humidity: healthOf('humidity'),
      ...(providers.opacity && { opacity: healthOf('opacity') }),
    }),
    async lend(port) {
      const holder = await holderOf(port);
      await Promise.all([holder?.stop(LENT), portsFreed]);
      return () => {
        if (holder && running().includes(holder)) holder.start(portsFreed);
      };
    },
    async close() {
      ROLES.forEach(retire);
      retireTelescope();
      await portsFreed;
    },
  };
}
