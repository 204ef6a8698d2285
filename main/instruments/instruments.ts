import { isDeepStrictEqual } from 'node:util';
import type { Trouble } from '../../app/instruments/health';
import { ROLE_OF, serves } from '../../app/instruments/roles';
import { promisedQuantities } from '../../app/instruments/settings';
import { ROLES, type InstrumentHealth, type Role } from '../../app/instruments/status';
import type { Quantity, Values } from '../../app/quantities';
import type { Settings } from '../../app/settings';
import type { Acquisition, AcquisitionOptions } from './acquisition';
import { Instrument } from './instrument';
import { isSamePort, openLink as openRealLink } from './links/open';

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

export function openInstruments(options: AcquisitionOptions, openLink = openRealLink): Acquisition {
  const instruments = new Map<Role, Instrument>();
  let settings = options.settings;
  let providers: Partial<Record<Role, Role>> = {};
  // Two instruments may trade ports, so none opens until all that are leaving have closed.
  let portsFreed: Promise<unknown> = Promise.resolve();

  function retire(role: Role): void {
    portsFreed = Promise.all([portsFreed, instruments.get(role)?.stop()]).then(() => undefined);
    instruments.delete(role);
  }

  function apply(next: Settings): void {
    settings = next;
    providers = Object.fromEntries(ROLES.map((role) => [role, providerOf(role, next)]));
    const changed = ROLES.filter((role) => !isDeepStrictEqual(instruments.get(role)?.settings, next.instruments[role]));
    changed.forEach(retire);
    for (const role of changed) {
      const own = next.instruments[role];
      if (!own) continue;
      const mayGive = (quantity: Quantity) => (providers[ROLE_OF[quantity]] ?? role) === role;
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
    return { configured: true, ...instrument.health(main), quantities: Object.fromEntries(quantities) };
  }

  async function holderOf(port: string): Promise<Instrument | undefined> {
    for (const instrument of [...instruments.values()]) {
      if (await isSamePort(instrument.settings.port, port)) return instrument;
    }
    return undefined;
  }

  apply(settings);
  return {
    apply,
    holderOf,
    current() {
      const values: Values = {};
      for (const instrument of instruments.values()) {
        for (const quantity of instrument.quantities()) {
          const value = instrument.liveValue(quantity);
          if (value !== undefined) values[quantity] = value;
        }
      }
      return values;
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
        if (holder && instruments.get(holder.role) === holder) holder.start(portsFreed);
      };
    },
    async close() {
      ROLES.forEach(retire);
      await portsFreed;
    },
  };
}
