import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf } from '../../model/message-of';
import { codeOf, Failure } from '../failure';
import { note } from '../output/terminal';

/** Answers for a path that it knows, and returns whether it did. */
export type Handler = (path: string, response: ServerResponse) => boolean;

const ADDRESS = '127.0.0.1';
const DEFAULT_PORTS = Array.from({ length: 10 }, (_, at) => 4630 + at);

/** Any other name is a site that has pointed its own name here, to read what is served. A tunnel may change the port. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;

export function send(response: ServerResponse, type: string, body: string | Uint8Array, status = 200): true {
  response.writeHead(status, { 'content-type': `${type}; charset=utf-8` }).end(body);
  return true;
}

function pathOf(url = '/'): string | undefined {
  try {
    return decodeURIComponent(url.split('?')[0]);
  } catch {
    return undefined;
  }
}

function answer(
  { headers, method, url }: IncomingMessage,
  response: ServerResponse,
  handlers: Handler[],
): true {
  const refuse = (status: number, reason: string): true =>
    send(response, 'text/plain', `${reason}\n`, status);
  response.setHeader('cache-control', 'no-store');
  response.setHeader('x-content-type-options', 'nosniff');
  response.setHeader('cross-origin-resource-policy', 'same-origin');
  if (!OWN_HOST.test(headers.host ?? ''))
    return refuse(403, `This server answers only as ${ADDRESS} or localhost`);
  if (method !== 'GET' && method !== 'HEAD') return refuse(405, 'This server only hands out pages');
  const path = pathOf(url);
  try {
    return (
      (path !== undefined && handlers.some((handle) => handle(path, response))) ||
      refuse(404, 'Nothing is served here')
    );
  } catch (error) {
    return refuse(500, messageOf(error));
  }
}

/** False if the port is taken. */
async function tryPort(server: Server, port: number): Promise<boolean> {
  try {
    await once(server.listen(port, ADDRESS), 'listening');
    return true;
  } catch (error) {
    if (codeOf(error) === 'EADDRINUSE') return false;
    const cause = codeOf(error) === 'EACCES' ? 'permission is denied' : messageOf(error);
    throw new Failure(`Cannot listen on port ${port}: ${cause}. Choose another with --port`);
  }
}

/** Listens on `wanted`, or without it on the first default port that is free. Returns the address. */
export async function startServer(handlers: Handler[], wanted?: number): Promise<string> {
  const server = createServer((request, response) => answer(request, response, handlers));
  const ports = wanted === undefined ? DEFAULT_PORTS : [wanted];
  for (const port of ports) {
    if (!(await tryPort(server, port))) continue;
    if (port !== ports[0]) note(`Port ${ports[0]} is in use, so this is on ${port}`);
    return `http://${ADDRESS}:${(server.address() as AddressInfo).port}/`;
  }
  const busy = wanted === undefined ? `Ports ${ports[0]} to ${ports.at(-1)} are` : `Port ${wanted} is`;
  throw new Failure(
    `${busy} in use by another program. Choose another with --port, or --port 0 for any free one`,
  );
}
