// The manual's pages as a site needs them. On GitHub a diagram's fence shows its text, and an image its picture. A site
// draws the fence and shows no text, so there the text becomes plain code, and the live diagram takes the image's place.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manualPages, showsLastFence } from './manual-pictures.mjs';

/** A fence, or an image that is a paragraph of its own. */
const BLOCK = /^(`{3,})(\w*).*\n([^]*?)^\1$|^!\[[^\]]*\]\((?:docs\/)?images\/([\w-]+)\.svg\)$/gm;
const DRAWN = ['merfolk', 'mermaid', 'dot'];

function withTextAndDiagram(markdown) {
  const blocks = [...markdown.matchAll(BLOCK)];
  const replaced = new Map();
  const isDiagram = ([, , language]) => DRAWN.includes(language);
  blocks.forEach((block, at) => {
    if (!isDiagram(block)) return;
    const [fence, marks, , text] = block;
    const code = `${marks}text\n${text}${marks}`;
    const next = blocks.slice(at + 1).find((each) => isDiagram(each) || (each[4] && showsLastFence(each[4])));
    if (next && !isDiagram(next)) replaced.set(block.index, code).set(next.index, fence);
    else replaced.set(block.index, `${code}\n\n${fence}`);
  });
  return markdown.replace(BLOCK, (whole, ...rest) => replaced.get(rest.at(-2)) ?? whole);
}

/** Copies the manual from the repository's `root` into `folder`, with the examples that it links to. */
export function stageManual(root, folder) {
  const filter = (path) => path !== join(root, 'examples/sites');
  for (const name of ['docs', 'examples'])
    cpSync(join(root, name), join(folder, name), { recursive: true, filter });
  for (const page of manualPages())
    writeFileSync(join(folder, page), withTextAndDiagram(readFileSync(join(root, page), 'utf8')));
}
