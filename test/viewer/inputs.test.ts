import { describe, expect, test } from 'vitest';
import { bundleForBrowser } from '../../scripts/browser-bundles.mjs';
import { lacksBrowser } from '../support/browser';
import { compile, diagram, jsonOf, run, textsOf, useViewer } from './harness';

const SMALL = { viewport: { width: 320, height: 400 } };

test('merfolk-3d/viewer can be imported on a server', async () => {
  expect(Object.keys(await import('../../src/viewer'))).toEqual(['MerfolkDiagramElement']);
});

describe.skipIf(lacksBrowser())('what the element takes', () => {
  const open = useViewer();
  let bundled: Promise<string> | undefined;
  const fullScript = () => (bundled ??= bundleForBrowser('src/viewer.ts'));
  const shows = (page, names: string[]) =>
    expect.poll(() => textsOf(page), { timeout: 60_000 }).toEqual(names);

  test('a graph as a child, an attribute, a property or an address', async () => {
    const built = {
      diagrams: ['First', 'Second'].map((title) => ({ title, graph: compile(`A[${title}]`) })),
    };
    const page = await open(diagram('A[Child]'), {
      ...SMALL,
      files: { '/built.json': JSON.stringify(built) },
    });
    await shows(page, ['Child']);
    for (const [change, name] of [
      [`element.firstChild.textContent = ${JSON.stringify(jsonOf('A[Edited]'))}`, 'Edited'],
      [`element.setAttribute('graph', ${JSON.stringify(jsonOf('A[Attribute]'))})`, 'Attribute'],
      [`element.graph = ${jsonOf('A[Data]')}`, 'Data'],
      [`element.graph = ${JSON.stringify(jsonOf('A[Text]'))}`, 'Text'],
      [`element.setAttribute('src', 'built.json')`, 'First'],
      [`element.setAttribute('diagram', 'Second')`, 'Second'],
      [`element.setAttribute('diagram', '1')`, 'First'],
    ]) {
      await run(page, change);
      await shows(page, [name]);
    }
  });

  test('a property that was set before the element was defined, and a move in the page', async () => {
    const body = `<merfolk-diagram></merfolk-diagram><script>document.querySelector('merfolk-diagram').graph = ${jsonOf('A[Early]')}</script><script src="viewer.js"></script>`;
    const page = await open(body, { ...SMALL, head: '' });
    await shows(page, ['Early']);
    await run(page, 'document.body.append(element)');
    await shows(page, ['Early']);
  });

  test('bad input is explained over the last good picture', async () => {
    const page = await open(diagram('A[Good]'), SMALL);
    for (const [change, message] of [
      ['element.graph = "{oops"', /not JSON/],
      ['element.graph = { formatVersion: 1 }', /Not a valid graph/],
      ['element.graph = { diagrams: [] }', /no diagram "1"/],
      ['element.source = "A --> B"', /Import merfolk-3d\/viewer/],
      ['element.setAttribute("src", "missing.json")', /missing\.json: the server answered 404/],
    ] as const) {
      await run(page, change);
      await page.getByRole('alert').filter({ hasText: message }).waitFor();
      expect([await run(page, 'element.getAttribute("state")'), await textsOf(page)]).toEqual([
        'error',
        ['Good'],
      ]);
    }
    expect(page.logged.splice(0)).toEqual([expect.stringContaining('404')]);
    await run(page, `element.graph = ${jsonOf('A[Mended]')}`);
    await page.waitForSelector('[state="ready"]');
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  test('Merfolk text, with its errors shown by line', async () => {
    const files = {
      '/full.js': await fullScript(),
      '/small.merfolk': '{Component: Fetched}',
    };
    const body = '<merfolk-diagram><script type="text/merfolk">A[One] --> B[Two]</script></merfolk-diagram>';
    // The script for compiled graphs comes first, and is handed the compiler.
    const page = await open(body, {
      ...SMALL,
      files,
      head: '<script src="viewer.js"></script><script src="full.js"></script>',
    });
    await shows(page, ['One', 'Two']);
    await run(page, 'element.source = "A[Kept]\\nA -> B"');
    await shows(page, ['Kept']);
    expect(await page.getByRole('alert').innerText()).toMatch(/^Line 2: .*-->/);
    await run(page, 'element.setAttribute("src", "small.merfolk")');
    await shows(page, ['Fetched']);
    const libraries = `Object.getOwnPropertySymbols(window).filter((key) => /^merfolk-3d \\w{16}$/.test(key.description)).length`;
    expect(await run(page, libraries)).toBe(0);
    await run(page, 'element.source = "A[Cache] {technology: Redis}"');
    await shows(page, ['Cache', 'Redis']);
    expect(await run(page, libraries)).toBe(1);
    await run(page, 'element.source = "Box[Boundary: Box]\\nA[Inner] in Box\\nclose Box"');
    await shows(page, ['1 inside', 'Box']);
    await run(page, 'element.setAttribute("node", "A")');
    await shows(page, ['Box', 'Inner']);
    expect(page.requested).not.toContain('/opener.js');
  });

  test('text that imports, from beside its `src` or else the page', async () => {
    const files = {
      '/full.js': await fullScript(),
      '/views/web.merfolk': 'import "../model/all.merfolk"\nshow around web',
      '/model/all.merfolk': 'import "part 1.merfolk"\nmail[Mail]',
      '/model/part%201.merfolk': 'web[Web] --> api[API]',
      '/model/bad.merfolk': 'kept[Kept]\nkept -> x',
    };
    const head = '<script src="full.js"></script>';
    const page = await open('<merfolk-diagram src="views/web.merfolk"></merfolk-diagram>', {
      ...SMALL,
      files,
      head,
    });
    await shows(page, ['API', 'Web']);
    page.requested.length = 0;
    await run(
      page,
      `element.source = ${JSON.stringify('import "model/bad.merfolk"\nimport "/model/all.merfolk"')}`,
    );
    await shows(page, ['Kept']);
    const alert = await page.getByRole('alert').innerText();
    expect(alert).toMatch(/^Line 2 of \/model\/bad\.merfolk: /m);
    expect(alert).toMatch(/^Line 2: .*must be relative/m);
    expect(page.requested).toEqual(['/model/bad.merfolk']);
  });
});
