// Draws the manual's SVG pictures with the built package. Usage: node scripts/manual-pictures.mjs
// An image `images/NAME.svg` shows the last diagram above it on its page, unless COMMANDS says how it is made.
// Other scripts make the rest: icon-pictures.mjs the built-in icons, scan-code-base.mjs examples/code-base.md and the
// picture of three.js, and screenshot*.mjs the screenshots. A test fails while a picture of this script or an icon is stale.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const IMAGES = join(ROOT, 'docs/images');

/** The command's arguments, for pictures of the examples. */
const COMMANDS = {
  'system.svg': ['build', 'examples/showcase.md'],
  'floors.svg': ['build', 'examples/floors.md'],
  'compose.svg': ['build', 'examples/compose.yaml'],
  'kubernetes.svg': ['build', 'examples/kubernetes', '--sources', 'kubernetes'],
  'change.svg': ['diff', 'examples/change/before.mmd', 'examples/change/after.mmd'],
  'blocks.svg': ['build', 'examples/blocks.mmd'],
  'tutorial-outside.svg': ['build', 'examples/tutorial/views.md', '--diagram', '1'],
  'tutorial-payments.svg': ['build', 'examples/tutorial/views.md', '--diagram', '2'],
  'tutorial-scenario.svg': ['build', 'examples/tutorial/checkout.md'],
};

/**
 * They need another project's files. The second is `merfolk build kubernetes-manifests.yaml -o online-boutique.svg`, in
 * `release/` of GoogleCloudPlatform/microservices-demo at 34ffea9.
 */
const OF_OTHERS = ['three-js.svg', 'online-boutique.svg'];

/** What a picture's name may end in, to show one diagram in several ways. */
const VARIANTS = {
  'force-directed': { layout: { algorithm: 'force-directed' } },
  circular: { layout: { algorithm: 'circular' } },
  grid: { layout: { algorithm: 'grid' } },
  'flowchart-isometric': { visual: { look: 'isometric' } },
  'as-solids': { visual: { look: 'flat' } },
  'as-blocks': { visual: { nodes: 'blocks' } },
};

const variantOf = (name) => Object.entries(VARIANTS).find(([ending]) => name.endsWith(ending))?.[1];
const isOfFence = (name) => !OF_OTHERS.includes(`${name}.svg`) && !Object.hasOwn(COMMANDS, `${name}.svg`);

/** Whether a picture is of the last diagram above it, just as that is written. */
export const showsLastFence = (name) => isOfFence(name) && !variantOf(name);

export const manualPages = () =>
  ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
    name.endsWith('.md'),
  );

function byCommand(args) {
  const folder = mkdtempSync(join(tmpdir(), 'merfolk-'));
  try {
    const file = join(folder, 'picture.svg');
    execFileSync(process.execPath, ['dist/bin/merfolk.js', ...args, '--theme', 'light', '-o', file], {
      cwd: ROOT,
      stdio: 'pipe',
    });
    return readFileSync(file, 'utf8');
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Each picture's file name, and what it should hold. */
export async function manualPictures() {
  const [{ AST3DGenerator }, { exportGraph }] = await Promise.all([
    import('../dist/index.js'),
    import('../dist/export.js'),
  ]);
  const pictures = new Map(Object.entries(COMMANDS).map(([name, args]) => [name, byCommand(args)]));
  for (const page of manualPages()) {
    let source;
    const parts = /^```(?:merfolk|mermaid|dot)\b.*\n([^]*?)^```$|\]\((?:docs\/)?images\/([\w-]+)\.svg\)/gm;
    for (const [, diagram, name] of readFileSync(join(ROOT, page), 'utf8').matchAll(parts)) {
      source = diagram ?? source;
      if (!name || !isOfFence(name)) continue;
      const graph = new AST3DGenerator(variantOf(name)).generate(source, {
        path: join(ROOT, page),
        load: readFileSync,
      });
      const picture = new TextDecoder().decode(await exportGraph(graph, 'svg', { theme: 'light' }));
      if ((pictures.get(`${name}.svg`) ?? picture) !== picture)
        throw new Error(`${page} shows another diagram as ${name}.svg`);
      pictures.set(`${name}.svg`, picture);
    }
  }
  return pictures;
}

export const storedPictures = () =>
  readdirSync(IMAGES).filter((name) => name.endsWith('.svg') && !OF_OTHERS.includes(name));

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const pictures = await manualPictures();
  for (const name of storedPictures()) if (!pictures.has(name)) rmSync(join(IMAGES, name));
  for (const [name, picture] of pictures) writeFileSync(join(IMAGES, name), picture);
}
