import { decode } from 'fast-png';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { openerScript } from '../../src/generated/opener-script';
import { viewerScript } from '../../src/generated/viewer-script';
import { distance } from '../../src/geometry/vector';
import { AST3DGenerator, type Graph, type PartialConfig } from '../../src/index';
import { writeCompactGraph } from '../../src/model/json-writer';
import { ROUGH_EDGES, serveFiles, watchErrors } from '../support/browser';
import { newPage } from '../support/lent-pages';

export const SHOP = `graph3d "Shop"
Buyer~Person: Buyer~
Backend[Boundary: Backend]
Api((Service: Orders API)) in Backend {description: "Takes orders", owner: "sales", link: "https://example.com/api"}
Db[[Store: Orders]] in Backend
Mail{Component: Mailer}
Logs<Library: Logger>
Buyer --> Api : "places order"
Api --> Db : "saves"
Api -.-> Mail : "notifies"
Mail ..> Logs
flowpath "Checkout" : Buyer --> Api --> Db : "From cart to record"`;

export const compile = (source: string, config?: PartialConfig) =>
  new AST3DGenerator(config).generate(source);

export const jsonOf = (graph: Graph | string) =>
  JSON.stringify(writeCompactGraph(typeof graph === 'string' ? compile(graph) : graph));

/** The element with its graph in a child script. */
export const diagram = (graph: Graph | string, attributes = '', fallback = '') =>
  `<merfolk-diagram ${attributes}><script type="application/json">${jsonOf(graph).replaceAll('<', '\\u003c')}</script>${fallback}</merfolk-diagram>`;

/** Runs in the page before its scripts, and counts what is asked of WebGL and of the window. */
const PROBE = `{
  const probe = (window.probe = { frames: 0, calls: 0, objects: 0, listeners: 0, observers: new Set(), contexts: [] });
  const after = (owner, name, note) => {
    const own = owner[name];
    owner[name] = function (...given) { const result = own.apply(this, given); note(this, result, ...given); return result; };
  };
  const gl = WebGL2RenderingContext.prototype;
  after(gl, 'clear', () => { probe.frames++; probe.calls = 0; });
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) after(gl, name, () => probe.calls++);
  for (const kind of ['Buffer', 'Program', 'VertexArray', 'Texture']) {
    after(gl, 'create' + kind, () => probe.objects++);
    after(gl, 'delete' + kind, () => probe.objects--);
  }
  after(HTMLCanvasElement.prototype, 'getContext', (_, context, kind) => kind === 'webgl2' && context && probe.contexts.push(context));
  after(EventTarget.prototype, 'addEventListener', (target, _, name, listener, options) => {
    if (target instanceof Element || target instanceof AbortSignal || /^__playwright/.test(name)) return;
    probe.listeners++;
    options?.signal?.addEventListener('abort', () => probe.listeners--);
  });
  for (const { prototype } of [MutationObserver, ResizeObserver, IntersectionObserver]) {
    after(prototype, 'observe', (observer) => probe.observers.add(observer));
    after(prototype, 'disconnect', (observer) => probe.observers.delete(observer));
  }
}`;

interface OpenOptions extends BrowserContextOptions {
  hash?: string;
  /** The state to wait for; false for none. */
  until?: string | false;
  before?: string;
  head?: string;
  files?: Record<string, string>;
}

/** Sets a server up for a suite. Any error that a page logs fails its test. */
export function useViewer(headers: Record<string, string> = {}, { isSmooth = false } = {}) {
  const files = new Map([
    ['/viewer.js', viewerScript],
    ['/opener.js', openerScript],
  ]);
  let server: Awaited<ReturnType<typeof serveFiles>>;
  const logs: string[][] = [];
  beforeAll(async () => void (server = await serveFiles(files, headers)));
  afterAll(() => server.close());
  afterEach(() => expect(logs.splice(0).flat()).toEqual([]));

  return async function open(body: string, options: OpenOptions = {}) {
    const {
      hash = '',
      until = 'ready',
      before = '',
      head = '<script src="viewer.js"></script>',
      files: extra = {},
      ...context
    } = options;
    for (const [path, text] of Object.entries(extra)) files.set(path, text);
    files.set(
      '/index.html',
      `<!doctype html><meta name="viewport" content="width=device-width">${head}<body>${body}`,
    );
    const page = await newPage(
      {
        viewport: { width: 780, height: 520 },
        reducedMotion: 'reduce',
        ...context,
      },
      isSmooth ? [] : ROUGH_EDGES,
    );
    const requests: string[] = [];
    const errors = watchErrors(page);
    logs.push(errors);
    page.on('request', (request) => requests.push(request.url().replace(server.url, '')));
    await page.addInitScript(PROBE + before);
    await page.goto(`${server.url}/${hash}`);
    if (until) await page.waitForSelector(`merfolk-diagram[state="${until}"]`);
    return Object.assign(page, { requested: requests, logged: errors });
  };
}

/** Resolves once whatever was asked for has been drawn. */
export const settle = (page: Page) =>
  page.evaluate(
    'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => requestAnimationFrame(done))))',
  );

/** Runs the text in the page, with `element` as its first diagram, and waits for the picture. */
export async function run(page: Page, script: string) {
  const result: unknown = await page.evaluate(
    `{ const element = document.querySelector('merfolk-diagram'); ${script} }`,
  );
  await settle(page);
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  return result as any;
}

export const cameraOf = (page: Page) => run(page, 'element.camera');

/** How far a camera is from what it looks at. */
export const range = ({ position, target }) => distance(position, target);

export async function labelsOf(page: Page, selector = '.label:not(.connection)') {
  await settle(page);
  return page.locator(selector).evaluateAll((labels) =>
    labels.map((label) => {
      const { x, y, width, height } = label.getBoundingClientRect();
      return {
        text: label.textContent.replaceAll('\n', ' '),
        x,
        y,
        width,
        height,
        overflow: label.scrollWidth - label.clientWidth,
      };
    }),
  );
}

export const textsOf = async (page: Page, selector?: string) =>
  (await labelsOf(page, selector)).map(({ text }) => text).sort();

export async function centerOfLabel(page: Page, name: string): Promise<[number, number]> {
  const { x, y, width, height } = (await labelsOf(page)).find(({ text }) => text === name)!;
  return [x + width / 2, y + height / 2];
}

export interface Pixel {
  x: number;
  y: number;
  red: number;
  green: number;
  blue: number;
  alpha: number;
}

/** The pixels of a diagram's canvas that are not clear. */
export async function pixelsOf(page: Page, selector = 'merfolk-diagram canvas') {
  await settle(page);
  const address = await page
    .locator(selector)
    .first()
    .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const { data, width } = decode(Buffer.from(address.split(',')[1], 'base64'));
  const pixels: Pixel[] = [];
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3];
    if (alpha === 0) continue;
    const [x, y] = [(at / 4) % width, Math.floor(at / 4 / width)];
    pixels.push({ x, y, red: data[at], green: data[at + 1], blue: data[at + 2], alpha });
  }
  return pixels;
}

/** A test for pixels that are solid and mostly of one primary colour. */
export const mostly = (channel: 'red' | 'green' | 'blue') => (pixel: Pixel) =>
  pixel.alpha > 150 && 3 * pixel[channel] - pixel.red - pixel.green - pixel.blue > 160;

export const PHONE = { viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true };

/** Puts the fingers down, moves them, and lifts them once they have come to rest. */
export async function swipe(page: Page, ...fingers: [x: number, y: number, across: number, down: number][]) {
  const session = await page.context().newCDPSession(page);
  const start = Date.now() / 1000;
  for (let step = 0; step <= 5; step++)
    await session.send('Input.dispatchTouchEvent', {
      type: step === 0 ? 'touchStart' : 'touchMove',
      timestamp: start + step / 10,
      touchPoints: fingers.map(([x, y, across, down], id) => ({
        id,
        x: x + (across * step) / 5,
        y: y + (down * step) / 5,
      })),
    });
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', timestamp: start + 1, touchPoints: [] });
  return cameraOf(page);
}

/** The font size of the smallest text in view, in pixels. */
export async function smallestText(page: Page) {
  await settle(page);
  const sizes = await page
    .locator('.label')
    .evaluateAll((labels) => labels.map((label) => parseFloat(getComputedStyle(label).fontSize)));
  return sizes.length > 0 ? Math.min(...sizes) : 0;
}
