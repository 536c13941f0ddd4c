import { unzipSync } from 'fflate';
import { Box3, FrontSide, Mesh, Raycaster, Vector3, type MeshStandardMaterial } from 'three';
import { USDLoader } from 'three/examples/jsm/loaders/USDLoader.js';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { attachModels, exportGraph } from '../../../src/export';
import { listEntries } from '../../../src/mesh-files/3mf/zip';
import { decodeTexture } from '../../../src/mesh-files/texture';
import { bytesOf, convert, inspect, wedgePly } from '../../mesh-files/files';
import { webp } from '../../mesh-files/gltf-samples';
import { placed, SAMPLES, textOf } from './samples';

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
  return { group, box: new Box3().setFromObject(group), triangles, materials };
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

describe('a sheet', () => {
  const sheet = (doubleSided: boolean): Uint8Array => {
    const json = JSON.parse(textOf(convert('v 0 0 0\nv 9 0 0\nv 9 9 0\nv 0 9 0\nf 1 2 3 4', 'gltf').bytes));
    json.materials[0].doubleSided = doubleSided;
    return bytesOf(JSON.stringify(json));
  };

  /** The z of the normal that is seen from in front and from behind, by a reader that hides every back. */
  function normalsSeen(bytes: Uint8Array): (number | undefined)[] {
    const { group, materials } = open(bytes);
    for (const material of materials) material.side = FrontSide;
    const mesh = group.getObjectByProperty('isMesh', true)!.parent!;
    const inside = new Box3()
      .setFromObject(mesh)
      .getCenter(new Vector3())
      .add(new Vector3(1e-4, 0, 0));
    return [1, -1].map((side) => {
      const ray = new Raycaster(inside.clone().setZ(side), new Vector3(0, 0, -side));
      const hit = ray.intersectObject(mesh).at(0);
      return hit && (hit.object as Mesh).geometry.attributes.normal.getZ(hit.face!.a);
    });
  }

  it('has a back only if it is two-sided', () => {
    expect(normalsSeen(convert(sheet(true), 'usdz').bytes)).toEqual([1, -1]);
    expect(normalsSeen(convert(sheet(false), 'usdz').bytes)).toEqual([1, undefined]);
    // A reader that honours it would draw each side twice.
    expect(textOf(unzipSync(convert(sheet(true), 'usdz').bytes)['model.usda'])).not.toContain('doubleSided');
  });

  it("has both sides as a node's model", async () => {
    const graph = placed('A[Store: Flag] {model: "flag.gltf"}', { visual: { look: 'flat' } });
    await attachModels(graph, () => sheet(true));
    expect(normalsSeen(await exportGraph(graph, 'usdz'))).toEqual([1, -1]);
  });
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
