// Usage: npm run bench -- pictures [FILE]... [mermaid.min.js]
// From a flowchart's text to its SVG, beside Mermaid rendering it in Chromium. A FILE is a diagram, markdown, or a JSON
// array of objects that each have a `source`. Without a script, the peer is the Mermaid that the tests use.
import { readFileSync } from 'node:fs';
import { exportGraph } from '../../src/export';
import { AST3DGenerator } from '../../src/index';
import { lacksBrowser, launchBrowser } from '../support/browser';
import { diagramFiles, diagramsIn, filesGiven } from './diagrams-in';
import { generateFlowchart } from './generate-flowchart';
import { medianTimes } from './timing';

const given: string[] = [
  ...filesGiven('.json').flatMap((file) =>
    JSON.parse(readFileSync(file, 'utf8')).map(({ source }) => source),
  ),
  ...diagramFiles().flatMap((file) => diagramsIn(file).map(([, text]) => text)),
].filter((text) => /^\s*(flowchart|graph)\b/m.test(text));
const sources = given.length > 0 ? given : [6, 9, 12, 18, 30, 45].map(generateFlowchart);
const script = filesGiven('.js').at(0) ?? 'node_modules/mermaid/dist/mermaid.min.js';

if (!lacksBrowser()) {
  const browser = await launchBrowser();
  const page = await browser.newPage();
  await page.addScriptTag({ path: script });
  await page.evaluate('mermaid.initialize({ startOnLoad: false, suppressErrorRendering: true })');
  // One call into the page for all of them, so that the peer pays nothing for the way there.
  const theirs = `(async () => {
    for (const [index, text] of ${JSON.stringify(sources)}.entries()) await mermaid.render('m' + index, text);
  })()`;
  const [peer, ours] = await medianTimes([
    () => page.evaluate(theirs),
    async () => {
      for (const text of sources) await exportGraph(new AST3DGenerator().generate(text), 'svg');
    },
  ]);
  await browser.close();
  const each = (time: number) => `${(time / sources.length).toFixed(1)} ms each`;
  console.log(`${sources.length} flowcharts from text to SVG`);
  console.log(`  Mermaid     ${each(peer)}, with ${script}`);
  console.log(`  merfolk-3d  ${each(ours)}, ${(peer / ours).toFixed(1)} times as fast`);
}
