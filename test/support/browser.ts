import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { onPath } from './on-path';

/** The first is Chromium without its own window, and runs the tests a fifth sooner. */
const PROGRAMS = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
];
const MEDIA_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript'],
  ['.mjs', 'text/javascript'],
  ['.css', 'text/css'],
  ['.json', 'application/json'],
  ['.svg', 'image/svg+xml'],
]);

/** The program that CHROMIUM names, or else the first Chromium on PATH. */
export const browserPath = process.env.CHROMIUM ?? PROGRAMS.map(onPath).find(Boolean);

const MISSING = 'no Chromium was found: install it, or set CHROMIUM to its path';

/** For `describe.skipIf(lacksBrowser())`. It says why it skips, and under CI it throws instead. */
export function lacksBrowser() {
  if (browserPath) return false;
  if (process.env.CI) throw new Error(`The browser tests cannot run, as ${MISSING}`);
  process.stderr.write(`Skipping the browser tests, as ${MISSING}\n`);
  return true;
}

/** For tests that read no pixel at an edge: smooth edges are dear in software rendering. */
export const ROUGH_EDGES = ['--webgl-antialiasing-mode=none'];

export function launchBrowser(extraArguments: string[] = []) {
  if (!browserPath) throw new Error(MISSING);
  return chromium.launch({
    executablePath: browserPath,
    args: [
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      // Nothing may leave for another host, from a page or from a worker.
      '--no-proxy-server',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      // Each window would load the address bar's own pages, and each document would get a compositor of its own.
      '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,RenderDocument',
      // Or each page would compile the same shaders to machine code again.
      '--enable-angle-features=preferGlobalPipelineCache',
      ...extraArguments,
    ],
  });
}

/** A list that gathers the page's uncaught errors and console errors from now on. */
export function watchErrors(page: Page) {
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  return errors;
}

/** Serves a folder, or a map from paths such as `/index.html` to contents, on a free loopback port. */
export async function serveFiles(
  files: string | Map<string, string | Uint8Array>,
  headers: Record<string, string> = {},
) {
  const requests: string[] = [];
  const read = async (path: string) =>
    typeof files === 'string' ? readFile(join(files, path)).catch(() => undefined) : files.get(path);
  const server = createServer((request, response) => {
    const path = new URL(request.url ?? '/', 'http://127.0.0.1').pathname.replace(/\/$/, '/index.html');
    if (path === '/favicon.ico') return void response.writeHead(204).end();
    requests.push(path);
    void read(path).then((body) => {
      const type = MEDIA_TYPES.get(extname(path) || '.html') ?? 'application/octet-stream';
      response.writeHead(body === undefined ? 404 : 200, { 'content-type': type, ...headers }).end(body);
    });
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    /** Without a slash at the end. */
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}
