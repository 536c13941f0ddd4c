// What one frame of the first view costs in Chromium, from the camera's move until its pixels can be read.
import { readFileSync } from 'node:fs';
import { viewerScript } from '../../src/generated/viewer-script';
import { AST3DGenerator } from '../../src/index';
import { writeCompactGraph } from '../../src/model/json-writer';
import { lacksBrowser, launchBrowser } from '../support/browser';
import { generateDiagram } from './generate-diagram';
import { medianTimes } from './timing';

const MOST_RATIO = 3;

/** Runs in the page. `drawFrame` turns the camera a little and draws at once, so that no wait for the screen counts. */
const setUp = (graph: string) => `(async () => {
  const element = Object.assign(document.createElement('merfolk-diagram'), { graph: ${graph} });
  element.setAttribute('height', 720);
  document.body.append(element);
  while (element.getAttribute('state') !== 'ready') await new Promise(requestAnimationFrame);
  const pixels = element.shadowRoot.querySelector('canvas').getContext('2d');
  const { position, target } = element.camera;
  const waiting = [];
  let side = 1;
  window.requestAnimationFrame = (draw) => waiting.push(draw);
  window.drawFrame = () => {
    side = -side;
    element.camera = { target, position: { ...position, x: position.x + (side * (position.z - target.z)) / 100 } };
    waiting.pop()();
    pixels.getImageData(0, 0, 1, 1);
  };
  return element.shadowRoot.querySelectorAll('.label').length;
})()`;

if (!lacksBrowser()) {
  const [, showcase] = /```merfolk.*\n([^]*?)```/.exec(readFileSync('examples/showcase.md', 'utf8'))!;
  const sources = { showcase, '1,000 nodes': generateDiagram(1000), '10,000 nodes': generateDiagram(10_000) };
  const browser = await launchBrowser();
  const shown = [];
  for (const [name, source] of Object.entries(sources)) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
    await page.addScriptTag({ content: viewerScript });
    const graph = JSON.stringify(writeCompactGraph(new AST3DGenerator().generate(source)));
    shown.push({ name, page, texts: await page.evaluate<number>(setUp(graph)) });
  }
  const times = await medianTimes(
    shown.map(
      ({ page }) =>
        () =>
          page.evaluate('drawFrame()'),
    ),
  );
  await browser.close();
  console.table(
    shown.map(({ name, texts }, index) => ({
      diagram: name,
      'texts shown': texts,
      'frame, ms': Math.round(times[index]),
      'times the showcase': Number((times[index] / times[0]).toFixed(2)),
    })),
  );
  const isMet = times[2] <= MOST_RATIO * times[0];
  console.log(
    `A frame at 10,000 nodes ${isMet ? 'is' : 'is NOT'} within ${MOST_RATIO} times the showcase's.`,
  );
}
