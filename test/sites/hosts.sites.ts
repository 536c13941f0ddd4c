// Needs the npm registry. SITES=vitepress,eleventy runs only those examples; workshop.ts reads SITES_FOLDER and ASTRO_NODE.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launchBrowser, serveFiles } from '../support/browser';
import { fenced } from '../support/cli';
import { brightness, colourCount, drawnDiagram, watchConsole } from '../support/pages';
import { PROMISED, UNUSUAL } from './unusual';
import { filesUnder, npm, npmOrThrow, openWorkshop } from './workshop';

const HOSTS = [
  { name: 'eleventy', pages: '.', output: '_site', address: 'checkout/', hasRouter: false },
  {
    name: 'vitepress',
    pages: '.',
    output: '.vitepress/dist',
    address: 'checkout.html',
    hasRouter: true,
    darkSwitch: '.VPNavBarAppearance button',
  },
  { name: 'astro-5', pages: 'src/pages', output: 'dist', address: 'checkout/', hasRouter: true },
  { name: 'starlight', pages: 'src/content/docs', output: 'dist', address: 'checkout/', hasRouter: false },
  {
    name: 'docusaurus',
    pages: 'docs',
    output: 'build',
    address: 'checkout/',
    hasRouter: true,
    darkSwitch: '.navbar__items--right button[class*=toggleButton]',
  },
].filter(({ name }) => process.env.SITES?.split(',').includes(name) ?? true);

const LABEL = 'Hi {{ x }} {% x %} <b>';
const BROKEN = '---\ntitle: Broken\n---\n\n- In a list:\n\n  ```merfolk\n  A[a]\n  A -> B\n  ```\n';
const DOUBTFUL = '---\ntitle: Doubtful\n---\n\n```merfolk\nA[a]\nA --> Nobody\n```\n';

let browser: Browser;
let workshop: Awaited<ReturnType<typeof openWorkshop>>;
const installs = new Map<string, Promise<string>>();

beforeAll(async () => {
  [browser, workshop] = await Promise.all([launchBrowser(), openWorkshop()]);
  // One after another, but ahead of the builds: the slowest install runs while the first sites are checked.
  let queue: Promise<unknown> = Promise.resolve();
  for (const { name } of HOSTS) {
    const install = queue.then(() => workshop.install(name));
    installs.set(name, install);
    queue = install.catch(() => undefined);
  }
});

afterAll(async () => {
  await Promise.allSettled([browser?.close(), ...installs.values()]);
  workshop?.close();
});

function addFile(path: string, text: string) {
  mkdirSync(dirname(path), { recursive: true });
  const before = existsSync(path) ? readFileSync(path) : undefined;
  writeFileSync(path, text);
  return () => (before ? writeFileSync(path, before) : rmSync(path));
}

describe.each(HOSTS)('$name', ({ name, pages, output, address, hasRouter, darkSwitch }) => {
  let site: string;
  let log: string;
  let files: Map<string, Uint8Array>;
  let server: Awaited<ReturnType<typeof serveFiles>>;

  beforeAll(async () => {
    site = await installs.get(name)!;
    rmSync(join(site, output), { recursive: true, force: true });
    const added = { [join(pages, 'doubtful.md')]: DOUBTFUL, ...UNUSUAL[name]?.files };
    const removals = Object.entries(added).map(([path, text]) => addFile(join(site, path), text));
    log = await npmOrThrow(site, 'run', 'build').finally(() => removals.forEach((remove) => remove()));
    files = filesUnder('/docs/', join(site, output));
    server = await serveFiles(files);
  });
  afterAll(() => server?.close());

  async function visit(path: string, options: BrowserContextOptions = {}) {
    const page = await browser.newPage({ colorScheme: 'light', ...options });
    const complaints = watchConsole(page, server.url);
    onTestFinished(() => page.close());
    server.requests.length = 0;
    await page.goto(`${server.url}/docs/${path}`, { waitUntil: 'networkidle' });
    return { page, complaints };
  }
  const viewerRequests = () =>
    server.requests.filter((path) => Buffer.from(files.get(path) ?? '').includes('WebGLRenderer'));

  it('draws the diagram, with its labels as text and a clean console', async () => {
    const { page, complaints } = await visit(address);
    const diagram = await drawnDiagram(page);
    expect(await colourCount(diagram)).toBeGreaterThan(100);
    expect((await diagram.boundingBox())?.height).toBe(460);
    expect(await diagram.ariaSnapshot()).toContain(LABEL);
    expect(await diagram.locator('b', { hasText: /^$/ }).count()).toBe(0);
    expect(await page.locator('pre').allInnerTexts()).toEqual([
      expect.stringContaining("console.log('paid');"),
    ]);
    expect(complaints).toEqual([]);
  });

  it('loads the viewer only once a link leads to a diagram', async () => {
    const { page, complaints } = await visit('');
    expect(viewerRequests()).toEqual([]);
    await page.evaluate(() => Object.assign(window, { isSameLoad: true }));
    await page.locator('p a', { hasText: 'Checkout' }).click();
    await drawnDiagram(page);
    expect(await page.evaluate(() => 'isSameLoad' in window)).toBe(hasRouter);
    // Now the element is defined before the router makes it.
    await page.goBack();
    await page.locator('p a', { hasText: 'Checkout' }).click();
    expect(await (await drawnDiagram(page)).ariaSnapshot()).toContain(LABEL);
    expect(new Set(viewerRequests()).size).toBe(1);
    expect(complaints).toEqual([]);
  });

  it('gives each page a loader of at most 3 KB', () => {
    const loader = readFileSync(join(site, 'node_modules/merfolk-3d/dist/browser/loader.js'));
    expect(gzipSync(loader).length).toBeLessThan(3000);
  });

  if (darkSwitch)
    it.each(['light', 'dark'] as const)(
      'follows the dark-mode switch on a %s system',
      async (colorScheme) => {
        const { page } = await visit(address, { colorScheme });
        const diagram = await drawnDiagram(page);
        const isSiteDark = (page: Page) =>
          page.evaluate(() => document.documentElement.matches('.dark, [data-theme=dark]'));
        const seen = new Set<boolean>();
        for (let click = 0; click < 2; click++) {
          const isDark = await isSiteDark(page);
          seen.add(isDark);
          await expect.poll(async () => (await brightness(diagram)) < 0.5, { timeout: 30_000 }).toBe(isDark);
          await page.locator(darkSwitch).click();
          await expect.poll(() => isSiteDark(page), { timeout: 30_000 }).toBe(!isDark);
        }
        expect(seen.size).toBe(2);
      },
    );

  it('shows the picture, inside its frame, with JavaScript off', async () => {
    const { page } = await visit(address, { javaScriptEnabled: false });
    const picture = page.locator('merfolk-diagram img');
    expect(await colourCount(picture)).toBeGreaterThan(100);
    const [inner, frame] = await Promise.all(
      [picture, page.locator('merfolk-diagram')].map((each) => each.boundingBox()),
    );
    expect(inner).toEqual(frame);
    const svg = decodeURIComponent((await picture.getAttribute('src')) ?? '');
    expect(svg).toMatch(/Hi \{\{ x \}\} \{% x %\} &(?:lt|#60);b/);
  });

  it("puts a warning in the build's log, once", () => {
    expect(log.match(/doubtful\.md:7:7: .*Nobody/g)).toHaveLength(1);
  });

  it('fails the build at the file, line and column of an error', async () => {
    onTestFinished(addFile(join(site, pages, 'broken.md'), BROKEN));
    // Starlight's pages are a collection, whose cache must not hide the error from the next build.
    for (let build = 0; build < (name === 'starlight' ? 2 : 1); build++) {
      const { status, output } = await npm(site, 'run', 'build');
      expect(output).toContain('broken.md:9:5: ');
      expect(status).not.toBe(0);
    }
  });

  it('builds a page with an import, and afresh when only the imported file has changed', async () => {
    const way = relative(join(site, pages), join(site, 'model')).replaceAll(sep, '/');
    const page = `---\ntitle: View\n---\n\n${fenced(`import "${way}/shop.merfolk"\nshow around web`)}`;
    onTestFinished(addFile(join(site, pages, 'view.md'), page));
    onTestFinished(() => rmSync(join(site, 'model'), { recursive: true }));
    const built = join(site, output, address.replace('checkout', 'view').replace(/\/$/, '/index.html'));
    for (const label of ['Gateway', 'Portal']) {
      addFile(join(site, 'model/shop.merfolk'), `web[Web] --> api[${label}]\nmail[Mailer]`);
      await npmOrThrow(site, 'run', 'build');
      expect(new Set(readFileSync(built, 'utf8').match(/Gateway|Portal|Mailer/g))).toEqual(new Set([label]));
    }
  });

  const unusual = address.replace('checkout', 'unusual');
  const firstNodes = (page: Page) =>
    page
      .locator('merfolk-diagram')
      .evaluateAll((all) => all.map((each) => JSON.parse(each.getAttribute('graph') ?? '').nodes[0].id));

  if (name in UNUSUAL)
    it('takes the diagrams of a less usual set-up', async () => {
      const { page, complaints } = await visit(unusual);
      expect(await firstNodes(page)).toEqual(UNUSUAL[name].nodes);
      await drawnDiagram(page);
      expect(complaints).toEqual([]);
    });

  if (name in PROMISED)
    it('keeps a config that is a promise', async () => {
      const [path, config] = PROMISED[name];
      onTestFinished(addFile(join(site, path), config));
      await npmOrThrow(site, 'run', 'build');
      const html = readFileSync(join(site, output, address.replace(/\/$/, '/index.html')), 'utf8');
      expect(html).toMatch(/<title[^>]*>[^<]*Promised/);
      expect(html).toContain('<merfolk-diagram');
    });

  if (name === 'docusaurus')
    it('takes the diagrams of a second docs plugin, named by its short name', async () => {
      expect(await firstNodes((await visit('more/')).page)).toEqual(['More']);
    });

  if (name === 'vitepress')
    it('makes a tab of each diagram in a code group, and keeps the hook of `extends`', async () => {
      const { page } = await visit(unusual);
      const [tabs, shown] = ['label', '.blocks > :visible'].map((part) =>
        page.locator(`.vp-code-group ${part}`),
      );
      expect(await tabs.allInnerTexts()).toEqual(['Picture', 'Code', 'File']);
      expect(await shown.locator('merfolk-diagram').getAttribute('graph')).toContain('First');
      await tabs.nth(1).click();
      expect(await shown.innerText()).toContain('let code');
      await tabs.nth(2).click();
      expect(await (await drawnDiagram(page, 1)).getAttribute('graph')).toContain('Part');
      expect(await page.getByText('Drawn by the theme').count()).toBe(1);
    });

  if (name === 'eleventy')
    it.each([
      ['404.html', 'no/such/page/'],
      ['checkout/index.html', 'checkout'],
    ])('finds the loader when %s is served as %s', async (file, path) => {
      files.set(`/docs/${path.replace(/\/$/, '/index.html')}`, files.get(`/docs/${file}`)!);
      const { page, complaints } = await visit(path);
      await drawnDiagram(page);
      expect(complaints).toEqual([]);
    });

  if (name === 'starlight') {
    it('takes a plain Astro page', async () => {
      expect(await firstNodes((await visit('plain/')).page)).toEqual(['Plain']);
    });
  }

  if (name === 'astro-5')
    it('fails on an entry of a collection, and again on the next build', async () => {
      const config = `import { glob } from 'astro/loaders';
      export const collections = { notes: { type: 'content_layer', loader: glob({ pattern: '*.md', base: 'notes' }) } };`;
      onTestFinished(addFile(join(site, 'src/content.config.js'), config));
      onTestFinished(addFile(join(site, 'notes/broken.md'), BROKEN));
      for (let build = 0; build < 2; build++) {
        const { status, output } = await npm(site, 'run', 'build');
        expect(output).toContain('notes/broken.md:9:5: ');
        expect(status).not.toBe(0);
      }
    });
});
