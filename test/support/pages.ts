import { decode } from 'fast-png';
import type { Locator, Page } from 'playwright-core';

/** Chromium's remarks on drawing without a graphics card. */
const DRIVER_NOISE = /GL Driver Message|software WebGL/;

/** Gathers a page's errors and warnings, and each request that goes anywhere but to `home`. */
export function watchConsole(page: Page, home: string) {
  const complaints: string[] = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => {
    const isBad = ['error', 'warning'].includes(message.type()) && !DRIVER_NOISE.test(message.text());
    if (isBad) complaints.push(message.text());
  });
  // Not a route, which would hold up every request. `launchBrowser` keeps them from other hosts.
  page.on('request', (request) => {
    const url = request.url();
    if (!url.startsWith(home) && !/^(?:data|blob):/.test(url)) complaints.push(`A request for ${url}`);
  });
  return complaints;
}

/** Waits until one of the page's diagrams has drawn in WebGL. */
export async function drawnDiagram(page: Page, index = 0) {
  const diagram = page.locator('merfolk-diagram').nth(index);
  await diagram.scrollIntoViewIfNeeded({ timeout: 90_000 });
  await diagram.and(page.locator('[state=ready]')).waitFor({ timeout: 90_000 });
  return diagram;
}

/** As 0xRRGGBB. */
async function colours(element: Locator) {
  const { data, channels } = decode(await element.screenshot({ timeout: 90_000 }));
  return new Uint32Array(data.length / channels).map(
    (_, at) => (data[at * channels] << 16) | (data[at * channels + 1] << 8) | data[at * channels + 2],
  );
}

export const colourCount = async (element: Locator) => new Set(await colours(element)).size;

/** From 0 for black to 1 for white. */
export async function brightness(element: Locator) {
  const all = await colours(element);
  return (
    all.reduce((sum, rgb) => sum + (rgb >> 16) + ((rgb >> 8) & 255) + (rgb & 255), 0) / (765 * all.length)
  );
}
