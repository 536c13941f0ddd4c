// From a saved edit of the showcase to its new picture in `merfolk serve`, beside a cold build. It needs `npm run build`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { lacksBrowser, launchBrowser } from '../support/browser';
import { coldNode, MERFOLK } from './cold-node';
import { median, medianTime } from './timing';

/** The first edits of a session count too: a user gets no warm-up. */
const EDITS = 15;
/** In milliseconds. A user does not save again at once. */
const PAUSE = 1000;

const folder = mkdtempSync(join(tmpdir(), 'merfolk-bench-'));
const file = join(folder, 'showcase.md');
const text = readFileSync('examples/showcase.md', 'utf8');
writeFileSync(file, text);
const cold = await medianTime(
  coldNode(MERFOLK, 'build', file, '-o', join(folder, 'page.html'), '--no-cache'),
);

const STAGES = [
  'the page has the new diagram',
  'the viewer has built it, and starts its first frame',
  'it has glided to rest, rendered in software',
];

/** Runs in the page, and gives the time of each stage. A name's text is in the page once the picture is at rest. */
const awaitName = (name: string) => `window.seen = new Promise((resolve) => {
  const { shadowRoot } = document.querySelector('merfolk-diagram');
  const [times, request] = [[], requestAnimationFrame];
  document.addEventListener('merfolk-refresh', () => {
    times.push(Date.now());
    window.requestAnimationFrame = (draw) => {
      window.requestAnimationFrame = request;
      return request((time) => (times.push(Date.now()), draw(time)));
    };
  }, { once: true });
  const observer = new MutationObserver(() => {
    if (![...shadowRoot.querySelectorAll('.label')].some((label) => label.textContent.includes('${name}'))) return;
    observer.disconnect();
    resolve([...times, Date.now()]);
  });
  observer.observe(shadowRoot, { childList: true, subtree: true, characterData: true });
}); 0`;

if (!lacksBrowser()) {
  const server = spawn(process.execPath, [MERFOLK, 'serve', file], {
    env: {},
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [url] = /http\S+/.exec(String(await once(server.stdout, 'data')))!;
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
  await page.goto(url);
  await page.waitForSelector('merfolk-diagram[state=ready]');
  const waits: number[][] = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const name = `Trips${edit}x`;
    await page.evaluate(awaitName(name));
    await setTimeout(PAUSE);
    const saved = Date.now();
    writeFileSync(file, text.replace('Container: Trips', `Container: ${name}`));
    const times = await page.evaluate<number[]>('seen');
    waits.push(times.map((time) => time - saved));
  }
  await browser.close();
  server.kill();
  const row = (time: number) => ({
    ms: Math.round(time),
    'of a cold build': Number((time / cold).toFixed(2)),
  });
  console.table({
    'a cold build': row(cold),
    ...Object.fromEntries(STAGES.map((stage, at) => [stage, row(median(waits.map((wait) => wait[at])))])),
  });
}
rmSync(folder, { recursive: true });
