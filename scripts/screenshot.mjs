// Retakes the picture of the viewer. Usage: node scripts/screenshot.mjs [FILE.md [OUT.png]]
import { readFileSync } from 'node:fs';
import { tsImport } from 'tsx/esm/api';

await import('./generate.mjs');
const { viewerScript } = await import('../src/generated/viewer-script.js');
const { MarkdownProcessor } = await tsImport('../src/index.ts', import.meta.url);
const { launchBrowser } = await tsImport('../test/support/browser.ts', import.meta.url);

const [input = 'examples/showcase.md', path = 'docs/images/showcase.png'] = process.argv.slice(2);
const [{ graph }] = new MarkdownProcessor().processMarkdown(readFileSync(input, 'utf8'));
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ viewport: { width: 1200, height: 740 }, deviceScaleFactor: 2 });
  await page.setContent(
    '<body style="margin: 0"><merfolk-diagram theme="dark" height="100vh"></merfolk-diagram>',
  );
  await page.addScriptTag({ content: viewerScript });
  await page
    .locator('merfolk-diagram')
    .evaluate((element, json) => (element.graph = json), JSON.stringify(graph));
  await page.waitForSelector('[state="ready"]');
  await page.screenshot({ path, omitBackground: true });
} finally {
  await browser.close();
}
