import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Reply } from '../../app/contract';
import { messageOf } from '../../app/errors';
import type { Console } from '../launch';
import { carriesToken, refusal } from './guard';
import { pagesIn, SECURITY_HEADERS } from './pages';
import { StateStream } from './state-stream';

const MOST_BODY_BYTES = 1 << 20;
const COMMAND_PATH = '/api/command/';
const STATUS_CODES = { unknown: 404, forbidden: 403, invalid: 400, failed: 422 };

export interface ServerOptions {
  address: string;
  port: number;
  /** With none, no request can operate the station. */
  token: string | null;
  maxClients: number;
  isOwnHost: (hostname: string) => boolean;
  /** Runs a command, perhaps after others. Null turns it away. */
  schedule?: (run: () => Promise<Reply>) => Promise<Reply> | null;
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

const json = (value: unknown) => ({ body: JSON.stringify(value), type: 'application/json; charset=utf-8' });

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
  { station, dispatch, pagesDir }: Console,
  options: ServerOptions,
): Promise<WebServer> {
  const { address, port, token, maxClients, isOwnHost, schedule = (run) => run() } = options;
  const pages = pagesIn(pagesDir);
  const stream = new StateStream(station);

  async function command(name: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const access = token !== null && carriesToken(request, token) ? 'operate' : 'read';
    const input = await readJson(request);
    const reply = await schedule(() => dispatch(name, input, access));
    if (!reply) throw new HttpError(429, 'The station is busy with other screens. Try again in a moment.');
    send(response, 'error' in reply ? STATUS_CODES[reply.reason] : 200, json(reply));
  }

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refused = refusal(request, isOwnHost);
    if (refused) throw new HttpError(403, refused);
    const path = request.url?.split('?')[0] ?? '/';
    const method = path.startsWith(COMMAND_PATH) ? 'POST' : 'GET';
    if (request.method !== method) throw new HttpError(405, `Use ${method} here`);
    if (method === 'POST') return command(path.slice(COMMAND_PATH.length), request, response);
    if (path === '/api/state') return send(response, 200, json(station.state()));
    if (path === '/metrics') return send(response, 200, await (await import('./metrics')).metricsOf(station.state()));
    if (path === '/api/events') {
      if (stream.size < maxClients) return stream.add(response);
      throw new HttpError(503, `The station already has its limit of ${maxClients} screens`);
    }
    const page = await pages(path);
    if (!page) throw new HttpError(404, 'There is no such page');
    send(response, 200, page);
  }

  const server = createServer({ requestTimeout: 30_000, headersTimeout: 10_000 }, (request, response) => {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    route(request, response).catch((error: unknown) => {
      if (response.headersSent) return void response.destroy();
      send(
        response,
        error instanceof HttpError ? error.status : 500,
        json({ error: messageOf(error), reason: 'failed' }),
      );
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
