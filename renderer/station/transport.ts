import type { DesktopBridge, Reply } from '../../app/commands/contract';
import type { State } from '../../app/station/state';
import { withAnswerLimit, type Line } from './answer-limit';
import { followSharedStates } from './shared-states';
import { stayAwake } from './stay-awake';

function overIpc(bridge: DesktopBridge): Line {
  return {
    send: async (name, input) => JSON.parse(await bridge.send(name, JSON.stringify(input))) as Reply,
    onState: (listener) => bridge.onState((text) => listener(JSON.parse(text) as State)),
  };
}

function overHttp(): Line {
  const token = new URLSearchParams(location.search).get('token');
  const headers = { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) };
  return {
    async send(name, input, signal) {
      try {
        const response = await fetch(`api/command/${name}`, {
          method: 'POST',
          headers,
          body: JSON.stringify(input),
          signal,
        });
        return (await response.json()) as Reply;
      } catch {
        return { reason: 'failed', error: 'The station is not answering' };
      }
    },
    onState(listener) {
      stayAwake();
      followSharedStates((json) => listener(JSON.parse(json) as State));
    },
  };
}

const bridge = (window as { stationBridge?: DesktopBridge }).stationBridge;

export const transport = withAnswerLimit(bridge ? overIpc(bridge) : overHttp());
