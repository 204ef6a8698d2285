import type { ServerResponse } from 'node:http';
import type { Station } from '../station/station';

/** A client that has taken nothing for this long gives up its place. */
const STALLED_MS = 30_000;

/** Sends the state to browsers as server-sent events. A slow one misses states; none is ever queued for it. */
export class StateStream {
  /** Each client, and when it was last able to take a state. */
  readonly #clients = new Map<ServerResponse, number>();
  readonly #unsubscribe: () => void;

  constructor(
    private readonly station: Station,
    private readonly stateJson: () => string,
  ) {
    this.#unsubscribe = station.onState(() => this.#send([...this.#clients.keys()]));
  }

  get size(): number {
    return this.#clients.size;
  }

  add(client: ServerResponse): void {
    client.writeHead(200, { 'Content-Type': 'text/event-stream' });
    client.socket?.setKeepAlive(true, STALLED_MS);
    this.#clients.set(client, this.station.clock.monotonicMs());
    client.on('close', () => this.#clients.delete(client));
    this.#send([client]);
  }

  close(): void {
    this.#unsubscribe();
  }

  #send(clients: ServerResponse[]): void {
    if (clients.length === 0) return;
    const nowMs = this.station.clock.monotonicMs();
    // The id is when it was sent, by which a screen tells that states are queueing on the way.
    const message = `data: ${this.stateJson()}\nid: ${Math.round(nowMs)}\n\n`;
    for (const client of clients) {
      if (!client.writableNeedDrain) {
        client.write(message);
        this.#clients.set(client, nowMs);
      } else if (nowMs - (this.#clients.get(client) ?? 0) > STALLED_MS) client.destroy();
    }
  }
}
