// The one stream of states that all of a browser's tabs share. A tab asks for each state in turn, so none pile up
// for a tab that is asleep or closed.
import { followStateEvents } from './state-events';

export interface StateRequest {
  url: string;
  /** The `count` of the last state that this tab had. */
  after: number;
}

export interface StateDelivery {
  json: string;
  count: number;
  arrivedMs: number;
}

const waiting = new Set<MessagePort>();
let latest: StateDelivery | undefined;
let isFollowing = false;

function deliver(json: string): void {
  latest = { json, count: (latest?.count ?? 0) + 1, arrivedMs: Date.now() };
  for (const port of waiting) port.postMessage(latest);
  waiting.clear();
}

addEventListener('connect', (event) => {
  for (const port of (event as MessageEvent).ports) {
    port.onmessage = ({ data: { url, after } }: MessageEvent<StateRequest>) => {
      if (!isFollowing) followStateEvents(url, deliver);
      isFollowing = true;
      if (latest && latest.count !== after) port.postMessage(latest);
      else waiting.add(port);
    };
  }
});
