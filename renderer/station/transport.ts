import type { DesktopBridge, Reply, Transport } from '../../app/contract';
import type { State } from '../../app/state';
import { latenessCheck } from './lateness';

const RECONNECT_MS = 2000;
const SILENCE_MS = 8000;

function overIpc(bridge: DesktopBridge): Transport {
  return {
    send: async (name, input) => JSON.parse(await bridge.send(name, JSON.stringify(input))) as Reply,
    onState: (listener) => bridge.onState((text) => listener(JSON.parse(text) as State)),
  };
}

function overHttp(): Transport {
  const token = new URLSearchParams(location.search).get('token');
  const headers = { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) };
  return {
    async send(name, input) {
      try {
        const response = await fetch(`api/command/${name}`, { method: 'POST', headers, body: JSON.stringify(input) });
        return (await response.json()) as Reply;
      } catch {
        return { reason: 'failed', error: 'The station is not answering' };
      }
    },
    onState(listener) {
      let timer: number;
      // EventSource gives up after a refusal, and never notices a connection that has gone half-open.
      const open = () => {
        const source = new EventSource('api/events');
        const reopenIn = (delayMs: number) => {
          clearTimeout(timer);
          timer = setTimeout(() => (source.close(), open()), delayMs);
        };
        const isLate = latenessCheck();
        reopenIn(SILENCE_MS);
        source.onerror = () => reopenIn(RECONNECT_MS);
        source.onmessage = (event: MessageEvent<string>) => {
          // Old states must not pass for live ones. A new connection starts from the present.
          if (isLate(Number(event.lastEventId), performance.now())) return (source.close(), reopenIn(0));
          reopenIn(SILENCE_MS);
          listener(JSON.parse(event.data) as State);
        };
      };
      open();
    },
  };
}

const bridge = (window as { stationBridge?: DesktopBridge }).stationBridge;

export const transport = bridge ? overIpc(bridge) : overHttp();
