import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { write3mf } from '../../../src/3mf';
import { lacksBrowser, launchBrowser, serveFiles } from '../../support/browser';
import { ROOT } from '../../support/cli';
import { painted } from './samples';

it.skipIf(lacksBrowser())('the built library reads, flattens and writes in a browser', async () => {
  const [browser, server] = await Promise.all([launchBrowser(), serveFiles(join(ROOT, 'dist'))]);
  onTestFinished(async () => void (await Promise.all([browser.close(), server.close()])));
  const page = await browser.newPage();
  await page.goto(`${server.url}/3mf.js`);
  const bytes = [...write3mf(painted())];
  const found = await page.evaluate(`import('/3mf.js').then(({ flatten3mf, read3mf, write3mf }) => {
    const model = read3mf(Uint8Array.of(${bytes.join()}));
    return { colors: flatten3mf(model)[0].colors, bytes: [...write3mf(model)] };
  })`);
  expect(found).toEqual({ colors: ['#20c040', '#0000ff', '#cc0033', '#bcbcbc'], bytes });
});
