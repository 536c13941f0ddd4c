import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { lacksBrowser, serveFiles } from './browser';
import { newPage } from './lent-pages';
import { watchConsole } from './pages';

describe.skipIf(lacksBrowser())('a lent page', () => {
  let server: Awaited<ReturnType<typeof serveFiles>>;
  beforeAll(async () => void (server = await serveFiles(new Map([['/index.html', '<input>']]))));
  afterAll(() => server.close());

  test.each(['first', 'second'])('has nothing of an earlier test in the %s', async () => {
    const page = await newPage();
    await page.goto(server.url);
    await page.evaluate('addEventListener("click", (event) => (window.isShifted = event.shiftKey))');
    await page.mouse.click(9, 9);
    expect(
      await page.evaluate(`[localStorage.length, sessionStorage.length, 'left' in window, isShifted,
        history.length <= 2, innerWidth, matchMedia('(prefers-color-scheme: dark)').matches]`),
    ).toEqual([0, 0, false, false, true, 1280, false]);

    await page.evaluate(`addEventListener('pagehide', () => (localStorage.a = sessionStorage.a = 1));
      history.pushState(null, '', '#a')`);
    for (const owner of [page, page.context()]) await owner.addInitScript('window.left = true');
    await page.keyboard.down('Shift');
    await page.setViewportSize({ width: 400, height: 300 });
    await page.emulateMedia({ colorScheme: 'dark' });
  });

  test('is complained of when it asks for something outside its home', async () => {
    const page = await newPage();
    await page.goto(server.url);
    const complaints = watchConsole(page, `${server.url}/docs/`);
    await page.evaluate('fetch("/index.html").then(() => undefined)');
    expect(complaints).toEqual([`A request for ${server.url}/index.html`]);
  });
});
