// The addresses that readers have kept, and the attributes that pages have set.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished, vi } from 'vitest';
import { MerfolkDiagramElement } from '../../src/viewer';
import { addressOf, readAddress } from '../../src/viewer/address';
import { lacksBrowser, launchBrowser, ROUGH_EDGES } from '../support/browser';
import { fenced, project, ROOT } from '../support/cli';
import { drawnDiagram } from '../support/pages';
import { serve } from '../support/serve';
import { ADDRESSES, ATTRIBUTES, SITE_FILES } from './promises';

const words = (text: string): string[] => text.split(/\s+/);

it('follows each attribute', () => {
  expect(MerfolkDiagramElement.observedAttributes).toEqual(expect.arrayContaining(words(ATTRIBUTES)));
});

it.each(ADDRESSES)('reads every word of %s', (hash) => {
  vi.stubGlobal('location', { hash });
  onTestFinished(() => void vi.unstubAllGlobals());
  const second = { getRootNode: () => ({ querySelectorAll: () => [{}, second] }) } as unknown as Element;
  const again = addressOf(readAddress(second) ?? {}, /diagram=(\d)/.exec(hash)?.[1]);
  expect(again.split(/[#&]/).sort()).toEqual(hash.split(/[#&]/).sort());
});

it.skipIf(lacksBrowser())(
  'opens where a copied link says, and with `history` keeps the address',
  async () => {
    const { folder, path, run } = project();
    cpSync(join(ROOT, 'test/package/fixtures/release-8a49b88'), folder, { recursive: true });
    expect(run(['build', 'views.md', '--diagram', 'closed', '-o', 'page.html']).status).toBe(0);
    const browser = await launchBrowser(ROUGH_EDGES);
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 500, height: 400 }, reducedMotion: 'reduce' });
    await page.addInitScript(() =>
      document.addEventListener('merfolk-pick', ({ detail }) => (document.body.dataset.picked = detail.node)),
    );
    await page.goto(
      `${pathToFileURL(path('page.html')).href}#node=web&trace=downstream&view=1_0_3_0_0.6_0.8_40`,
    );
    const diagram = await drawnDiagram(page);
    const target = await diagram.evaluate((element: MerfolkDiagramElement) => element.camera?.target);
    expect(target).toMatchObject({ x: expect.closeTo(1), y: expect.closeTo(0), z: expect.closeTo(3) });
    expect(await diagram.getAttribute('history')).not.toBeNull();
    await diagram.evaluate((element) => element.setAttribute('node', 'fines'));
    await page.locator('body[data-picked=fines]').waitFor();
    await expect.poll(() => page.url(), { timeout: 60_000 }).toMatch(/#node=fines/);
  },
);

it('serves a folder’s pages at their addresses and at their files’ paths, and the files that build writes', async () => {
  const files = {
    'docs/README.md': '# Home',
    'docs/guide/pay.md': fenced('a[a]'),
    'docs/SUMMARY.md': '- [Pay](guide/pay.md)',
  };
  const { url, run, list } = await serve(files, 'docs');
  const written = ['index.html', 'guide/index.html', 'guide/pay.html', 'SUMMARY.html', ...words(SITE_FILES)];
  for (const path of [...written, '', 'guide', 'guide/', 'guide/pay.md', '-/viewer.js', '-/opener.js'])
    expect((await fetch(url + path, { method: 'HEAD' })).status, path).toBe(200);
  expect((await fetch(`${url}gone.html`)).status).toBe(404);
  expect(run(['build', 'docs', '--site', '-o', 'out']).status).toBe(0);
  expect(list('out')).toEqual(expect.arrayContaining([...written, '.nojekyll'].map((name) => join(name))));
});
