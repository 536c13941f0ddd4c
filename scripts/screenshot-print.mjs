// Retakes the manual's picture of a print. Usage: node scripts/screenshot-print.mjs [FILE.md [OUT.png]]
import { readFileSync } from 'node:fs';
import { tsImport } from 'tsx/esm/api';

const { MarkdownProcessor } = await tsImport('../src/index.ts', import.meta.url);
const { exportGraph } = await tsImport('../src/export.ts', import.meta.url);
const { launchBrowser, serveFiles } = await tsImport('../test/support/browser.ts', import.meta.url);

/** In millimetres: enough for the showcase's names to stand in their places. */
const SIZE = 500;
const VIEWPORT = { width: 1000, height: 460 };
const THREE = [
  'build/three.module.js',
  'build/three.core.js',
  'examples/jsm/loaders/3MFLoader.js',
  'examples/jsm/libs/fflate.module.js',
  'examples/jsm/utils/BufferGeometryUtils.js',
];
const PAGE = `<body style="margin: 0">
<script type="importmap">{ "imports": { "three": "/build/three.module.js" } }</script>
<script type="module">
  import { AmbientLight, Box3, Color, DirectionalLight, OrthographicCamera, Scene, Vector3, WebGLRenderer } from 'three';
  import { ThreeMFLoader } from '/examples/jsm/loaders/3MFLoader.js';
  const model = await new ThreeMFLoader().loadAsync('/print.3mf');
  const box = new Box3().setFromObject(model);
  model.position.sub(box.getCenter(new Vector3()));
  const { x, y, z } = box.getSize(new Vector3());
  const [aspect, tilt] = [innerWidth / innerHeight, 0.7];
  const half = 0.54 * Math.max(x / aspect, y * Math.cos(tilt) + z * Math.sin(tilt));
  const camera = new OrthographicCamera(-half * aspect, half * aspect, half, -half, -${SIZE}, ${SIZE});
  camera.rotation.x = tilt;
  const sun = new DirectionalLight('white', 1.9);
  sun.position.set(-0.4, 0.2, 1);
  const scene = new Scene().add(model, sun, new AmbientLight('white', 1.6));
  scene.background = new Color('#f8fafc');
  const renderer = new WebGLRenderer({ antialias: true, preserveDrawingBuffer: true });
  renderer.setSize(innerWidth, innerHeight);
  renderer.render(scene, camera);
  document.body.append(renderer.domElement);
</script>`;

const [input = 'examples/showcase.md', path = 'docs/images/print.png'] = process.argv.slice(2);
const [{ graph }] = new MarkdownProcessor().processMarkdown(readFileSync(input, 'utf8'));
const server = await serveFiles(
  new Map([
    ...THREE.map((file) => [
      `/${file}`,
      readFileSync(new URL(`../node_modules/three/${file}`, import.meta.url)),
    ]),
    ['/print.3mf', await exportGraph(graph, '3mf', { size: SIZE, theme: 'light', onWarning: console.warn })],
    ['/index.html', PAGE],
  ]),
);
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ viewport: VIEWPORT });
  await page.goto(server.url);
  await page.waitForSelector('canvas');
  await page.screenshot({ path });
} finally {
  await browser.close();
  await server.close();
}
