import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Reply, Result } from '../../app/commands/contract';
import { messageOf } from '../../app/common/errors';
import { fitsText } from '../../app/scan/fits';
import { FAILED, sharedReply } from '../../app/sharing/replies';
import type { State } from '../../app/station/state';
import { QueueFullError } from '../common/queue';
import type { RunningStation } from '../station/running';
import { carriesToken, refusal } from './guard';
import { pagesIn, SECURITY_HEADERS } from './pages';
import { scanQuery } from './scan-query';
import type { Schedule } from './shared-work';
import { StateStream } from './state-stream';

const MOST_BODY_BYTES = 1 << 20;
const COMMAND_PATH = '/api/command/';
const JSON_TYPE = 'application/json; charset=utf-8';
const STATUS_CODES = { unknown: 404, forbidden: 403, invalid: 400, failed: 422 };

export interface ServerOptions {
  address: string;
  port: number;
  /** With none, no request can operate the station. */
  token: string | null;
  maxClients: number;
  isOwnHost: (hostname: string) => boolean;
  /** Runs a command, perhaps after others. */
  schedule?: Schedule;
  /** What this port gives of the state. */
  shown?: (state: State) => State;
}

export interface WebServer {
  port: number;
  close(): Promise<void>;
}

class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

function send(response: ServerResponse, status: number, content: { body: string | Buffer; type: string }): void {
  response.writeHead(status, { 'Content-Type': content.type }).end(content.body);
}

const json = (value: unknown) => ({ body: JSON.stringify(value), type: JSON_TYPE });

/** However many ask, the work is done once for each state. */
function onceAState<Result>(station: RunningStation['station'], make: (state: State) => Result): () => Result {
  let last: { state: State; result: Result } | undefined;
  return () => {
    const state = station.state();
    if (last?.state !== state) last = { state, result: make(state) };
    return last.result;
  };
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  const tooLarge = new HttpError(413, 'A request may be at most 1 MB');
  if (Number(request.headers['content-length']) > MOST_BODY_BYTES) throw tooLarge;
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    if ((bytes += chunk.length) > MOST_BODY_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString() || '{}');
  } catch {
    throw new HttpError(400, 'The request is not valid JSON');
  }
}

/** The contract over HTTP, with the console's pages and the metrics. */
export async function startServer(
  { station, dispatch, pagesDir }: RunningStation,
  options: ServerOptions,
): Promise<WebServer> {
  const {
    address,
    port,
    token,
    maxClients,
    isOwnHost,
    schedule = (_name, _input, run) => run(),
    shown = (state) => state,
  } = options;
  const pages = pagesIn(pagesDir);
  const stateJson = onceAState(station, (state) => JSON.stringify(shown(state)));
  const metrics = onceAState(station, async (state) => (await import('./metrics')).metricsOf(shown(state)));
  const stream = new StateStream(station, stateJson);

  async function replyTo(request: IncomingMessage, name: string, input: unknown): Promise<Reply> {
    const access = token !== null && carriesToken(request, token) ? 'operate' : 'read';
    const whole = await schedule(name, input, () =>
      request.socket.destroyed ? Promise.reject(new HttpError(400, 'The client left')) : dispatch(name, input, access),
    );
    const reply = access === 'operate' ? whole : sharedReply(name, whole);
    if ('error' in whole && reply !== whole) station.log(`A read-only screen's ${name} failed: ${whole.error}`);
    return reply;
  }

  async function command(name: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const reply = await replyTo(request, name, await readJson(request));
    send(response, 'error' in reply ? STATUS_CODES[reply.reason] : 200, json(reply));
  }

  async function scan(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const query = scanQuery(request.url ?? '');
    if (typeof query === 'string') return send(response, 400, json({ error: query, reason: 'invalid' }));
    const reply = await replyTo(request, 'scan', { span: query.span });
    if ('error' in reply) return send(response, STATUS_CODES[reply.reason], json(reply));
    const result = reply.result as Result<'scan'>;
    send(response, 200, query.format === 'fits' ? { body: fitsText(result), type: 'text/plain' } : json(result));
  }

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refused = refusal(request, isOwnHost);
    if (refused) throw new HttpError(403, refused);
    const path = request.url?.split('?')[0] ?? '/';
    const method = path.startsWith(COMMAND_PATH) ? 'POST' : 'GET';
    if (request.method !== method) throw new HttpError(405, `Use ${method} here`);
    if (method === 'POST') return command(path.slice(COMMAND_PATH.length), request, response);
    if (path === '/api/state') return send(response, 200, { body: stateJson(), type: JSON_TYPE });
    if (path === '/api/scan') return scan(request, response);
    if (path === '/metrics') return send(response, 200, await metrics());
    if (path === '/api/events') {
      if (stream.size < maxClients) return stream.add(response);
      throw new HttpError(503, `The station already has its limit of ${maxClients} screens`);
    }
    const page = pages(path);
    if (!page) throw new HttpError(404, 'There is no such page');
    send(response, 200, page);
  }

  const server = createServer({ requestTimeout: 30_000, headersTimeout: 10_000 }, (request, response) => {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    route(request, response).catch((error: unknown) => {
      if (response.headersSent) return void response.destroy();
      const status = error instanceof HttpError ? error.status : error instanceof QueueFullError ? 429 : 500;
      if (status === 500) station.log(`A request failed: ${messageOf(error)}`);
      send(response, status, json({ error: status === 500 ? FAILED : messageOf(error), reason: 'failed' }));
    });
  });
  // A browser opens up to six connections; the rest is room for Prometheus and scripts.
  server.maxConnections = 6 * maxClients + 20;
  try {
    await once(server.listen(port, address), 'listening');
  } catch (error) {
    stream.close();
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const cause = isTaken ? 'another program is using that port' : messageOf(error);
    throw new Error(`Cannot listen on ${address}:${port}: ${cause}`, { cause: error });
  }
  return {
    port: (server.address() as AddressInfo).port,
    async close() {
      stream.close();
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
