import { unzipSync } from 'fflate';
import { Box3, Mesh, Vector3, type MeshStandardMaterial } from 'three';
import { USDLoader } from 'three/examples/jsm/loaders/USDLoader.js';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { exportGraph } from '../../../src/export';
import { listEntries } from '../../../src/mesh-files/3mf/zip';
import { decodeTexture } from '../../../src/mesh-files/texture';
import { convert, inspect, wedgePly } from '../../mesh-files/files';
import { webp } from '../../mesh-files/gltf-samples';
import { placed, SAMPLES } from './samples';

// The loader asks the page for an image to put each texture in.
beforeAll(() => {
  const image = () => ({ addEventListener: vi.fn(), removeEventListener: vi.fn() });
  vi.stubGlobal('document', { createElementNS: image });
});
afterAll(() => vi.unstubAllGlobals());

function open(bytes: Uint8Array) {
  const group = new USDLoader().parse(bytes.slice().buffer);
  const meshes: Mesh[] = [];
  group.traverse((object) => object instanceof Mesh && meshes.push(object));
  const triangles = meshes.reduce(
    (sum, { geometry }) => sum + (geometry.index ?? geometry.attributes.position).count / 3,
    0,
  );
  const materials = meshes.map(({ material }) => material as MeshStandardMaterial);
  return { box: new Box3().setFromObject(group), triangles, materials };
}

it("opens in three.js with the glTF's triangles and its letters, standing on the origin at the size asked for", async () => {
  const graph = placed('A[Store: Shelf "}\\] --> B{Component: Till} : "sells"');
  const { box, triangles, materials } = open(await exportGraph(graph, 'usdz', { size: 300 }));
  expect(triangles).toBeGreaterThanOrEqual(inspect(await exportGraph(graph, 'glb')).triangles);
  expect([box.min.y, box.min.x + box.max.x, Math.max(...box.getSize(new Vector3()))]).toEqual(
    [0, 0, 0.3].map((value) => expect.closeTo(value, 5)),
  );
  expect(materials.some(({ map, emissiveMap, transparent }) => map && emissiveMap && transparent)).toBe(true);
});

it('starts with its stage, packs nothing, and starts each file on a multiple of 64 bytes', async () => {
  const entries = listEntries(await exportGraph(await SAMPLES['every kind of node and line'](), 'usdz'));
  expect(entries.map(({ name, deflated, packed }) => [name, deflated, packed.byteOffset % 64])).toEqual([
    ['model.usda', false, 0],
    ['textures/1.png', false, 0],
  ]);
});

it('holds WebP as PNG, and vertex colours as materials', () => {
  expect(decodeTexture(unzipSync(convert(webp, 'usdz').bytes)['textures/1.png']).sample(0, 0)).toEqual([
    1, 0, 0, 1,
  ]);
  const { materials, box } = open(convert(wedgePly(), 'usdz').bytes);
  expect([materials.map(({ color }) => color.getHexString()), box.max.z]).toEqual([
    ['ff0000'],
    expect.closeTo(0.003, 6),
  ]);
});
