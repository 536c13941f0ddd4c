import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { Rolldown } from 'tsdown';
import { expect, it, onTestFinished } from 'vitest';
import { AST3DGenerator } from '../../src/index';
import { lacksBrowser, serveFiles, watchErrors } from '../support/browser';
import { newPage } from '../support/lent-pages';
import { drawnDiagram } from '../support/pages';

it.skipIf(lacksBrowser())('is hydrated by React without a warning', async () => {
  const { output } = await Rolldown.build({
    input: `${import.meta.dirname}/hydrate.ts`,
    write: false,
    transform: { define: { 'process.env.NODE_ENV': '"development"' } },
    output: { codeSplitting: false },
  });
  const graph = JSON.stringify(new AST3DGenerator().generate('A[a] --> B[b]'));
  const html = `<!doctype html><main>${renderToString(createElement('merfolk-diagram', { graph }))}</main>`;
  const files = new Map([
    ['/index.html', `${html}<script type="module" src="page.js"></script>`],
    ['/page.js', output[0].code],
  ]);
  const server = await serveFiles(files);
  onTestFinished(async () => void (await server.close()));
  const page = await newPage();
  const errors = watchErrors(page);
  await page.goto(server.url);
  const diagram = await drawnDiagram(page);
  expect(await diagram.evaluate((element) => Object.keys(element).join())).toContain('__reactFiber');
  expect(errors).toEqual([]);
});
