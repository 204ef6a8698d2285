import { attempt } from '../controls/toast.svelte';
import { call } from '../station/call';
import { station } from '../station/station.svelte';

export const acknowledge = (ids: string[]): void => void attempt(() => call('acknowledge', { ids }));

export function acknowledgeAll(): void {
  acknowledge(
    station.state.alarms.filter((alarm) => !alarm.acknowledged && alarm.shelvedForS === null).map(({ id }) => id),
  );
}
