import type { Settings } from '../../app/settings';
import { call } from '../station/call';
import { station } from '../station/station.svelte';

export interface Draft<Sections = unknown> {
  readonly value: Sections;
  readonly changed: boolean;
  save(): Promise<void>;
  discard(): void;
}

/** Drafts outlive their view, so that a glance at Live loses no typing. */
const kept: Record<string, { saved: string; editable: unknown } | undefined> = {};

/** An editable copy of some sections of the settings. It starts again if the station's own change. */
export function draftOf<Key extends keyof Settings>(...keys: Key[]): Draft<Pick<Settings, Key>> {
  const name = keys.join();
  const saved = $derived(JSON.stringify(Object.fromEntries(keys.map((key) => [key, station.settings[key]]))));
  const copy = () => {
    const editable = $state(JSON.parse(saved) as Pick<Settings, Key>);
    kept[name] = { saved, editable };
    return editable;
  };
  let value = $derived(saved === kept[name]?.saved ? (kept[name].editable as Pick<Settings, Key>) : copy());
  return {
    get value() {
      return value;
    },
    get changed() {
      return JSON.stringify(value) !== saved;
    },
    save: () => call('changeSettings', { change: value }),
    discard: () => void (value = copy()),
  };
}
