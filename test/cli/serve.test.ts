import { once } from 'node:events';
import { renameSync, rmSync } from 'node:fs';
import { request, type IncomingMessage, type RequestOptions } from 'node:http';
import type { Locator } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { lacksBrowser } from '../support/browser';
import { fenced, project } from '../support/cli';
import { CLOSED } from '../support/closed';
import { newPage } from '../support/lent-pages';
import { drawnDiagram, watchConsole } from '../support/pages';
import { serve } from '../support/serve';

const doc = (name: string, prose = '# Shop') => `${prose}\n\n${fenced(`A[${name}] --> B[b]`)}`;
const PATIENT = { timeout: 60_000 };

async function statusOf(url: string, options: RequestOptions) {
  const [response] = (await once(request(url, options).end(), 'response')) as [IncomingMessage];
  response.resume();
  return response.statusCode;
}

const textAt = async (url: string) => (await fetch(url)).text();

describe('merfolk serve', () => {
  it('serves only what it compiled, and only under its own name', async () => {
    const files = {
      'docs/a b.md': doc('a'),
      'docs/plain.md': '# No diagram',
      'docs/notes.txt': 'x',
      'outside.md': doc('o'),
    };
    const { url } = await serve(files, 'docs');
    expect(await textAt(url)).toContain('<a href="a%20b.html">Shop</a>');
    for (const path of ['/a%20b.md', '/a%20b.html', '/plain.html'])
      expect(await statusOf(url, { path })).toBe(200);
    for (const path of ['/notes.txt', '/../outside.md', '/-/../index.js', '/-/loader.js', '/%']) {
      expect(await statusOf(url, { path }), path).toBe(404);
    }
    expect(await statusOf(url, { headers: { host: 'localhost:9000' } })).toBe(200);
    expect(await statusOf(url, { headers: { host: 'localhost.example.test' } })).toBe(403);
    expect(await statusOf(url, { method: 'POST' })).toBe(405);
  });

  it('says when its port is taken', async () => {
    const { url, run } = await serve({ 'a.md': doc('a') }, 'a.md');
    const { port } = new URL(url);
    const second = run(['serve', 'a.md', '--port', port]);
    expect([second.status, second.stderr]).toEqual([2, expect.stringContaining(`Port ${port} is in use`)]);
  });

  it.each([
    [['gone.md'], 'Cannot read gone.md'],
    [['-'], 'standard input'],
    [['--port', '70000'], '0 to 65535'],
  ])('refuses %j', (args, message) => {
    const { status, stderr } = project().run(['serve', ...args]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  it('keeps the last picture while the file is gone, and follows one that replaces it', async () => {
    const { url, path, write, said } = await serve({ 'a.md': doc('first') }, 'a.md');
    rmSync(path('a.md'));
    await said(/Cannot read a\.md: there is no such file/);
    expect(await textAt(url)).toMatch(/"first"[^]*there is no such file/);
    for (const name of ['second', 'third']) {
      write('a.tmp', doc(name));
      renameSync(path('a.tmp'), path('a.md'));
      await expect.poll(() => textAt(url), PATIENT).toContain(`"${name}"`);
    }
    expect(await textAt(url)).not.toContain('no such file');
  });

  it('keeps a page of a folder while its file is gone', async () => {
    const { url, path, write, said } = await serve(
      { 'docs/deep/a.md': doc('first'), 'docs/b.md': '' },
      'docs',
    );
    expect((await fetch(`${url}deep`)).url).toBe(`${url}deep/`);
    rmSync(path('docs/deep/a.md'));
    await said(/Cannot read .*a\.md/);
    await expect
      .poll(() => textAt(`${url}deep/a.html`), PATIENT)
      .toMatch(/"first"[^]*no such file[^]*live\.js/);
    write('docs/deep/a.md', doc('second'));
    await expect.poll(() => textAt(`${url}deep/a.html`), PATIENT).toContain('"second"');
  });

  it('moves a diagram file’s page aside when markdown of its name appears', async () => {
    const { url, write } = await serve({ 'docs/a.mmd': 'graph LR\nA[Kiln]' }, 'docs');
    expect(await textAt(`${url}a.html`)).toContain('"Kiln"');
    write('docs/a.md', '# Prose');
    await expect.poll(() => textAt(`${url}a.html`), PATIENT).toContain('>Prose</h1>');
    expect(await textAt(`${url}a.mmd.html`)).toContain('"Kiln"');
  });

  it('picks up a new file in a folder, and a config that breaks and is mended', async () => {
    const { url, write } = await serve({ 'docs/a.md': doc('a') }, 'docs');
    write('docs/deep/b.merfolk', 'B[b]');
    await expect.poll(() => textAt(url), PATIENT).toContain('deep/index.html');
    expect(await textAt(`${url}deep/b.merfolk`)).toContain('<merfolk-diagram');
    write('merfolk.config.json', '{"visual": {"theme": "pink"}}');
    await expect.poll(() => textAt(`${url}a.md`), PATIENT).toContain('visual.theme');
    write('merfolk.config.json', '{"visual": {"theme": "light"}}');
    await expect.poll(() => textAt(`${url}a.md`), PATIENT).toContain('<html lang="en" data-theme="light">');
  });
});

describe.skipIf(lacksBrowser())('the live preview', () => {
  async function preview(text: string) {
    const server = await serve({ 'a.md': text }, 'a.md');
    const page = await newPage({ viewport: { width: 900, height: 700 }, reducedMotion: 'reduce' });
    const complaints = watchConsole(page, server.url);
    await page.goto(server.url);
    return { ...server, page, complaints };
  }
  const cameraOf = (diagram: Locator) => diagram.evaluate((element) => Object(element).camera);

  it('opens a closed container, and keeps it open on save', async () => {
    const { page, write, complaints } = await preview(fenced(CLOSED));
    const diagram = await drawnDiagram(page);
    await page.evaluate("location.hash = 'node=checkout'");
    await expect.poll(() => diagram.ariaSnapshot(), PATIENT).toContain('Checkout');
    write('a.md', fenced(`${CLOSED}\nlater[Service: Later] in orders`));
    await expect.poll(() => diagram.ariaSnapshot(), PATIENT).toContain('Later');
    expect(complaints).toEqual([]);
  });

  it('keeps the camera on save, and shows an error over the last good picture', async () => {
    const { page, write, complaints } = await preview(doc('first'));
    const diagram = await drawnDiagram(page);
    const firstView = await cameraOf(diagram);
    await page.mouse.move(300, 450);
    await page.mouse.down();
    await page.mouse.move(420, 480, { steps: 2 });
    await page.mouse.up();
    await expect.poll(() => cameraOf(diagram), PATIENT).not.toEqual(firstView);
    await diagram.screenshot();
    const turned = await cameraOf(diagram);

    write('a.md', doc('second', '# Shop\n\nNew words'));
    await page.getByText('New words').waitFor();
    await expect.poll(() => diagram.ariaSnapshot(), PATIENT).toContain('second');
    expect(await cameraOf(diagram)).toEqual(turned);

    write('a.md', `# Shop\n\n${fenced('A[<b>third</b>] -> B')}`);
    await page.locator('#problems').getByText('a.md:4:17').waitFor();
    expect(await page.locator('#problems pre').innerText()).toBe('A[<b>third</b>] -> B');
    expect(await diagram.ariaSnapshot()).toContain('second');

    // A new diagram above does not take over the camera.
    write('a.md', `${fenced('C[c]')}\n${doc('second')}`);
    await page.locator('#problems details').waitFor({ state: 'detached' });
    expect(await cameraOf(page.locator('merfolk-diagram').nth(1))).toEqual(turned);
    expect(complaints).toEqual([]);
  });

  it('draws a file that was broken at the start once it is mended, and says when the server stops', async () => {
    const { page, write, child } = await preview(fenced('A -> B'));
    await page.locator('#problems').getByText('a.md:2:3').waitFor();
    write('a.md', doc('mended'));
    await drawnDiagram(page);
    child.kill('SIGINT');
    await page.getByText('merfolk serve has stopped').waitFor();
  });
});
