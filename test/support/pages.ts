import { decode } from 'fast-png';
import type { Locator, Page } from 'playwright-core';

/** Chromium's remarks on drawing without a graphics card. */
const DRIVER_NOISE = /GL Driver Message|software WebGL/;

/** Gathers a page's errors and warnings, and each request that goes anywhere but to `home`, which is stopped. */
export function watchConsole(page: Page, home: string) {
  const complaints: string[] = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => {
    const isBad = ['error', 'warning'].includes(message.type()) && !DRIVER_NOISE.test(message.text());
    if (isBad) complaints.push(message.text());
  });
  void page.route(
    (url) => !url.href.startsWith(home),
    (route) => {
      complaints.push(`A request for ${route.request().url()}`);
      return route.abort();
    },
  );
  return complaints;
}

/** Waits until one of the page's diagrams has drawn in WebGL. */
export async function drawnDiagram(page: Page, index = 0) {
  const diagram = page.locator('merfolk-diagram').nth(index);
  await diagram.scrollIntoViewIfNeeded({ timeout: 90_000 });
  await diagram.and(page.locator('[state=ready]')).waitFor({ timeout: 90_000 });
  return diagram;
}

async function pixels(element: Locator) {
  const { data, channels } = decode(await element.screenshot({ timeout: 90_000 }));
  return Array.from({ length: data.length / channels }, (_, at) =>
    data.subarray(at * channels, at * channels + 3),
  );
}

export const colourCount = async (element: Locator) =>
  new Set((await pixels(element)).map(([red, green, blue]) => (red << 16) | (green << 8) | blue)).size;

/** From 0 for black to 1 for white. */
export async function brightness(element: Locator) {
  const all = await pixels(element);
  return all.reduce((sum, [red, green, blue]) => sum + red + green + blue, 0) / (765 * all.length);
}
