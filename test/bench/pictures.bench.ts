// Usage: npm run bench -- pictures [FILE]... [mermaid.min.js] [--no-browser]
// From a flowchart's text to its SVG, beside beautiful-mermaid in this process and Mermaid in Chromium. A FILE is a
// diagram, markdown, or a JSON array of objects that each have a `source`. Without a script, Mermaid is the one that the
// tests use. --no-browser leaves it out.
import { readFileSync } from 'node:fs';
import { renderMermaidSVG } from 'beautiful-mermaid';
import { exportGraph } from '../../src/export';
import { AST3DGenerator, type PartialConfig } from '../../src/index';
import { lacksBrowser, launchBrowser } from '../support/browser';
import { diagramFiles, diagramsIn, filesGiven } from './diagrams-in';
import { generateFlowchart } from './generate-flowchart';
import { medianTime, medianTimes } from './timing';

const given: string[] = [
  ...filesGiven('.json').flatMap((file) =>
    JSON.parse(readFileSync(file, 'utf8')).map(({ source }) => source),
  ),
  ...diagramFiles().flatMap((file) => diagramsIn(file).map(([, text]) => text)),
].filter((text) => /^\s*(flowchart|graph)\b/m.test(text));
const sources = given.length > 0 ? given : [6, 9, 12, 18, 30, 45].map(generateFlowchart);

/** In milliseconds, for each side. A whole set is one call, and both sides still get faster after the usual warm-up. */
const WARM_UP = 8000;

const drawAll = (texts: string[], config?: PartialConfig) => async () => {
  for (const text of texts) await exportGraph(new AST3DGenerator(config).generate(text), 'svg');
};

function report(texts: string[], name: string, time: number, peer?: number) {
  const ratio = peer === undefined ? '' : `, ${(peer / time).toFixed(1)} times as fast`;
  console.log(`  ${name.padEnd(22)} ${(time / texts.length).toFixed(2)} ms each${ratio}`);
}

function isDrawnByPeer(text: string) {
  try {
    return renderMermaidSVG(text).includes('class="node"');
  } catch {
    return false;
  }
}

async function besideBeautifulMermaid() {
  const texts = sources.filter(isDrawnByPeer);
  const leftOut = sources.length - texts.length;
  console.log(
    `${texts.length} flowcharts from text to SVG; ${leftOut} left out, which beautiful-mermaid cannot draw`,
  );
  if (texts.length === 0) return;
  const theirs = () => texts.forEach((text) => renderMermaidSVG(text));
  const [peer, ours] = await medianTimes([theirs, drawAll(texts)], WARM_UP);
  report(texts, 'beautiful-mermaid', peer);
  report(texts, 'merfolk-3d', ours, peer);
  // Afterwards, or it would give the code that both looks share a longer warm-up than the peer's.
  report(texts, 'merfolk-3d, isometric', await medianTime(drawAll(texts, { visual: { look: 'isometric' } })));
}

async function besideMermaid(script: string) {
  const browser = await launchBrowser();
  const page = await browser.newPage();
  await page.addScriptTag({ path: script });
  await page.evaluate('mermaid.initialize({ startOnLoad: false, suppressErrorRendering: true })');
  // One call into the page for all of them, so that the peer pays nothing for the way there.
  const theirs = `(async () => {
    for (const [index, text] of ${JSON.stringify(sources)}.entries()) await mermaid.render('m' + index, text);
  })()`;
  const [peer, ours] = await medianTimes([() => page.evaluate(theirs), drawAll(sources)]);
  await browser.close();
  console.log(`${sources.length} flowcharts from text to SVG, with ${script} in Chromium`);
  report(sources, 'Mermaid', peer);
  report(sources, 'merfolk-3d', ours, peer);
}

await besideBeautifulMermaid();
if (!process.argv.includes('--no-browser') && !lacksBrowser())
  await besideMermaid(filesGiven('.js').at(0) ?? 'node_modules/mermaid/dist/mermaid.min.js');
