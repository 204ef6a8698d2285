import { untrack } from 'svelte';
import { changesBetween, merge, type Change } from '../../app/settings/changes';
import type { Settings } from '../../app/settings/settings';
import { call } from '../station/call';
import { station } from '../station/station.svelte';
import { updateInPlace } from './update-in-place';

export interface Draft<Sections = unknown> {
  readonly value: Sections;
  readonly changed: boolean;
  /** What was changed elsewhere while it was being edited here, and what saving would make of it. */
  readonly conflicts: Change[];
  save(): Promise<void>;
  discard(): void;
}

interface Kept<Sections> {
  /** The JSON of the sections that `value` is an edit of. */
  base: string;
  value: Sections;
  conflictingPaths: string[];
}

/** Drafts outlive their view, so that a glance at Live loses no typing. */
const drafts: Record<string, Kept<unknown> | undefined> = {};

/** An editable copy of some sections of the settings. Changes made elsewhere flow into it, around what was typed. */
export function draftOf<Key extends keyof Settings>(...keys: Key[]): Draft<Pick<Settings, Key>> {
  type Sections = Pick<Settings, Key>;
  const parse = (json: string) => JSON.parse(json) as Sections;
  const saved = $derived(JSON.stringify(Object.fromEntries(keys.map((key) => [key, station.settings[key]]))));
  const fresh = () => ({ base: saved, value: parse(saved), conflictingPaths: [] });
  const draft: Kept<Sections> = $state((drafts[keys.join()] as Kept<Sections> | undefined) ?? fresh());
  drafts[keys.join()] = draft;

  function followStation() {
    const { merged, conflicts } = merge(parse(draft.base), parse(JSON.stringify(draft.value)), parse(saved));
    updateInPlace(draft.value, merged);
    draft.base = saved;
    draft.conflictingPaths.push(...conflicts.map(({ path }) => path));
  }
  $effect.pre(() => {
    if (saved !== untrack(() => draft.base)) untrack(followStation);
  });

  return {
    get value() {
      return draft.value;
    },
    get changed() {
      // The order of an object's keys is no change.
      return JSON.stringify(draft.value) !== saved && changesBetween(parse(saved), draft.value).length > 0;
    },
    get conflicts() {
      if (draft.conflictingPaths.length === 0) return [];
      return changesBetween(parse(saved), draft.value).filter(({ path }) => draft.conflictingPaths.includes(path));
    },
    async save() {
      const [base, sent] = [draft.base, JSON.stringify(draft.value)];
      await call('changeSettings', { change: parse(sent), base: parse(base) });
      // The station tidies what it is sent, which is no conflict.
      draft.base = sent;
      if (saved !== base) followStation();
      draft.conflictingPaths = [];
    },
    discard: () => void Object.assign(draft, fresh()),
  };
}
