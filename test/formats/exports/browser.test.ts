import { readFileSync } from 'node:fs';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { generateDiagram } from '../../bench/generate-diagram';
import { lacksBrowser, launchBrowser, serveFiles, watchErrors } from '../../support/browser';
import { example, exported, placed, SAMPLES, textOf } from './samples';

const THREE = [
  'build/three.module.js',
  'build/three.core.js',
  'examples/jsm/loaders/GLTFLoader.js',
  'examples/jsm/utils/BufferGeometryUtils.js',
  'examples/jsm/utils/SkeletonUtils.js',
];

/** Loads the GLB, plays its first flow path, and reads the picture through its camera. */
const PAGE = `<script type="importmap">{ "imports": { "three": "/build/three.module.js" } }</script>
<script type="module">
  import { AmbientLight, AnimationMixer, Box3, Vector3, WebGLRenderer } from 'three';
  import { GLTFLoader } from '/examples/jsm/loaders/GLTFLoader.js';
  const [width, height] = [1280, 800];
  const { scene, cameras: [camera], animations } = await new GLTFLoader().loadAsync('/diagram.glb');
  const ofKind = (kind) => scene.getObjectsByProperty('isObject3D', true).filter(({ userData }) => userData.kind === kind);
  const renderer = new WebGLRenderer();
  renderer.setSize(width, height);
  camera.aspect = width / height;
  camera.updateProjectionMatrix();
  renderer.render(scene.add(new AmbientLight('white', Math.PI)), camera);
  const gl = renderer.getContext();
  const around = (object, side) => {
    const { x, y } = object.getWorldPosition(new Vector3()).project(camera);
    const pixels = new Uint8Array(4 * side * side);
    gl.readPixels(((x + 1) * width - side) / 2, ((y + 1) * height - side) / 2, side, side, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return [...pixels];
  };
  // Medians, as a line or a bar may pass in front of a node.
  const median = (pixels, channel) => pixels.filter((_, at) => at % 4 === channel).sort((a, b) => a - b)[pixels.length >> 3];
  const colors = Object.fromEntries(ofKind('node').map((node) => [node.userData.id, [0, 1, 2].map((channel) => median(around(node, 8), channel))]));
  // By the brightest channel, as a container's name has the container's colour.
  const isInk = (_, at, pixels) => at % 4 === 0 && Math.max(...pixels.slice(at, at + 3)) > 130;
  const ink = ofKind('label').map((label) => [label.userData.text, around(label, 20).filter(isInk).length / 400]);
  const mixer = new AnimationMixer(scene);
  mixer.clipAction(animations[0]).play();
  const [pulse] = ofKind('pulse');
  const trail = [0.001, animations[0].duration - 0.001].map((time) => (mixer.setTime(time), pulse.getWorldPosition(new Vector3())));
  mixer.setTime(0.4);
  const pulseWidth = new Box3().setFromObject(pulse).getSize(new Vector3()).x;
  window.found = { colors, ink, trail, pulseWidth, flows: animations.map(({ name }) => name) };
</script>`;

describe.skipIf(lacksBrowser())('in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser.close());

  it("three.js finds the GLB's nodes, shows its colours and labels, and plays a flow path", async () => {
    const graph = await example('showcase.md');
    const library = THREE.map(
      (path) =>
        [`/${path}`, readFileSync(new URL(`../../../node_modules/three/${path}`, import.meta.url))] as const,
    );
    const { bytes } = await exported(graph, 'glb');
    const server = await serveFiles(
      new Map<string, string | Uint8Array>([...library, ['/index.html', PAGE], ['/diagram.glb', bytes]]),
    );
    onTestFinished(async () => void (await server.close()));
    const page = await browser.newPage();
    const errors = watchErrors(page);
    await page.goto(server.url);
    await page.waitForFunction('window.found', undefined, { timeout: 120_000 });
    const { colors, ink, trail, pulseWidth, flows } =
      await page.evaluate<ReturnType<typeof JSON.parse>>('window.found');

    expect(errors).toEqual([]);
    expect(Object.keys(colors).sort()).toEqual([...graph.nodes.keys()].sort());
    // Their own colours, less the tenth that is metal.
    for (const [id, color] of Object.entries({ Rider: [0xfb, 0xab, 0x24], Cards: [0xa3, 0xb4, 0xd3] }))
      color.forEach((value, channel) => expect(Math.abs(colors[id][channel] - value)).toBeLessThan(18));
    expect(ink.length).toBeGreaterThan(graph.nodes.size);
    expect(ink.filter(([, share]: [string, number]) => share === 0 || share > 0.8)).toEqual([]);
    expect(flows).toEqual(['Unlock a bike', 'Pay for a ride', 'Plan a round']);
    ['Rider', 'Lock'].forEach((id, end) => {
      const { position, scale } = graph.getNode(id)!.transform;
      expect(
        Math.hypot(trail[end].x - position.x, trail[end].y - position.y, trail[end].z - position.z),
      ).toBeLessThan(scale.x);
    });
    expect(pulseWidth).toBeGreaterThan(0.3);
  });

  it.each([
    ['the showcase', SAMPLES['the showcase']],
    ['awkward names', SAMPLES['awkward names']],
    ['300 nodes', () => placed(generateDiagram(300))],
  ])('the texts of the SVG of %s neither overlap nor leave the picture', async (_, sample) => {
    const page = await browser.newPage();
    await page.setContent(textOf((await exported(await sample(), 'svg')).bytes));
    const { count, faulty } = await page.evaluate(() => {
      const frame = document.querySelector('svg')!.getBoundingClientRect();
      const texts = [...document.querySelectorAll('text')];
      // Text on a roof is slanted, so each is compared in the other's own axes.
      const boxIn = (text: SVGTextElement, host: SVGTextElement) => {
        const { x, y, width, height } = text.getBBox();
        const matrix = host.getCTM()!.inverse().multiply(text.getCTM()!);
        const corners = [x, x + width].flatMap((across) =>
          [y, y + height].map((down) => new DOMPoint(across, down).matrixTransform(matrix)),
        );
        return new DOMQuad(...corners).getBounds();
      };
      const meets = (text: SVGTextElement, host: SVGTextElement) => {
        const [a, b] = [boxIn(text, host), boxIn(host, host)];
        return Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > 0.5;
      };
      const isOutside = ({ left, right, top, bottom }: DOMRect) =>
        left < frame.left || right > frame.right || top < frame.top || bottom > frame.bottom;
      const faulty = texts.filter(
        (text, at) =>
          isOutside(text.getBoundingClientRect()) ||
          texts.slice(0, at).some((other) => meets(text, other) && meets(other, text)),
      );
      return { count: texts.length, faulty: faulty.map(({ textContent }) => textContent) };
    });
    expect(count).toBeGreaterThan(8);
    expect(faulty).toEqual([]);
  });
});
