import { getBounds, NodeIO, type Node } from '@gltf-transform/core';
// @ts-expect-error The package has no types.
import { validateBytes } from 'gltf-validator';
import { Matrix4, PerspectiveCamera, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { weldVertices } from '../../../src/geometry/mesh-edit';
import { splitShells } from '../../../src/geometry/topology';
import type { Graph } from '../../../src/index';
import { generateDiagram } from '../../bench/generate-diagram';
import { AWKWARD, example, exported, FLOWCHART, placed, SAMPLES, textOf } from './samples';

async function open(graph: Graph) {
  const root = (
    await new NodeIO()
      .setLogger({ debug() {}, info() {}, warn() {}, error() {} })
      .readBinary((await exported(graph, 'glb')).bytes)
  ).getRoot();
  const ofKind = (kind: string) => root.listNodes().filter((node) => node.getExtras().kind === kind);
  const byId = (id: string) => root.listNodes().find((node) => node.getExtras().id === id)!;
  return { root, ofKind, byId };
}

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 2));
const primitiveOf = (node: Node) => node.getMesh()!.listPrimitives()[0];
const labelOf = (node: Node) =>
  node
    .listChildren()
    .find((child) => child.getExtras().kind === 'label')
    ?.getExtras()
    .text?.toString()
    .replaceAll('\n', ' ');

describe.each(['glb', 'gltf'] as const)('gltf-validator on %s', (format) => {
  it.each(Object.keys(SAMPLES))('has no error or warning for %s', async (name) => {
    const { issues } = await validateBytes((await exported(await SAMPLES[name](), format)).bytes);
    expect(issues.messages.filter(({ severity }: { severity: number }) => severity < 2)).toEqual([]);
  });
});

describe('a glTF scene', () => {
  it('has each node in its place, nested as in the diagram', async () => {
    const graph = await example('showcase.md');
    const { ofKind, byId } = await open(graph);
    expect(ofKind('node')).toHaveLength(graph.nodes.size);
    for (const { id, name, parent, transform } of graph.nodes.values()) {
      expect(byId(id).getName()).toBe(name);
      expect(byId(id).getParentNode()!.getExtras().id).toBe(parent);
      expect(byId(id).getWorldTranslation()).toEqual(near(Object.values(transform.position)));
    }
  });

  it('has ids, types, properties and flow paths in extras', async () => {
    const { byId } = await open(
      placed('A{Component: Till} {owner: "shop"}; B[Store: B]\nA --> B : "saves" #sale'),
    );
    expect(byId('A').getExtras()).toMatchObject({
      type: 'component',
      properties: { owner: 'shop' },
      flowPaths: ['sale'],
    });
    expect(byId('conn_0').getExtras()).toMatchObject({
      source: 'A',
      target: 'B',
      label: 'saves',
      flowPaths: ['sale'],
    });
  });

  it('shares a mesh between nodes that look alike, and takes linear materials from the config', async () => {
    const material = { metalness: 0.5, roughness: 0.25 };
    const text = 'A[Store: A] {color: "#808080"}; B[Store: B] {color: "#808080"}; C[Store: C] {opacity: 0.5}';
    const { byId } = await open(placed(text, { visual: { material } }));
    expect(byId('A').getMesh()).toBe(byId('B').getMesh());
    expect(primitiveOf(byId('A')).getIndices()).toBe(primitiveOf(byId('C')).getIndices());
    const grey = primitiveOf(byId('A')).getMaterial()!;
    expect(grey.getBaseColorFactor()).toEqual(near([0.216, 0.216, 0.216, 1]));
    expect([grey.getMetallicFactor(), grey.getRoughnessFactor(), grey.getAlphaMode()]).toEqual([
      0.5,
      0.25,
      'OPAQUE',
    ]);
    expect(primitiveOf(byId('C')).getMaterial()!.getAlphaMode()).toBe('BLEND');
  });

  it('looks at a diagram on the ground in parallel projection', async () => {
    const typeOf = async (look) =>
      (await open(placed('A[Queue: a] --> B[b]', { visual: { look } }))).root.listCameras()[0].getType();
    expect([await typeOf('isometric'), await typeOf('flat')]).toEqual(['orthographic', 'perspective']);
  });

  it('builds frames, tubes, dashes and heads, and leaves out what the nesting implies', async () => {
    const text =
      'A[Store: A]; B[Store: B]; A --- B; A --> B; A <--> B; A -.-> B; C{Component: C}; f[Function: f]; f --> C; Z[Boundary: Z]';
    const { byId } = await open(placed(text, { visual: { look: 'flat' } }));
    const pieces = (id: string) => {
      const primitive = primitiveOf(byId(id));
      const positions = new Float32Array(primitive.getAttribute('POSITION')!.getArray());
      return splitShells(
        weldVertices({ positions, indices: new Uint32Array(primitive.getIndices()!.getArray()) }),
      ).length;
    };
    expect(['conn_0', 'conn_1', 'conn_2'].map(pieces)).toEqual([1, 2, 3]);
    // A bar has 12 triangles.
    expect(['Z', 'C'].map((id) => primitiveOf(byId(id)).getIndices()!.getCount() / 36)).toEqual([12, 30]);
    expect(pieces('conn_3')).toBeGreaterThan(3);
    expect(byId('conn_4').getMesh()).toBeNull();
  });

  it("draws a user's model in its colours, within its node's box", async () => {
    const graph = await example('pump-station.md');
    const { byId } = await open(graph);
    const [{ id, transform }] = graph.nodes.values();
    const node = byId(id);
    node.listChildren().forEach((child) => child.dispose());
    const { min, max } = getBounds(node);
    expect(Math.max(...max.map((value, axis) => value - min[axis]))).toBeCloseTo(transform.scale.y, 2);
    expect(node.getMesh()!.listPrimitives().length).toBeGreaterThan(1);
  });

  it.each([20, 200])('labels every node and connection among %d nodes', async (count) => {
    const graph = placed(generateDiagram(count));
    const { ofKind } = await open(graph);
    expect(ofKind('node').map(labelOf)).toEqual(Array.from(graph.nodes.values(), ({ name }) => name));
    const drawn = ofKind('connection').filter((node) => node.getMesh());
    expect(drawn.map(labelOf)).toEqual(drawn.map((node) => node.getExtras().label));
  });

  it("gives a block its author's colours, with a face that no light changes", async () => {
    const json = JSON.parse(textOf((await exported(placed(FLOWCHART), 'gltf', { theme: 'light' })).bytes));
    const { mesh } = json.nodes.find(({ extras }) => extras?.id === 'Wait');
    const [face, side] = json.meshes[mesh].primitives.map(({ material }) => json.materials[material]);
    expect(face.pbrMetallicRoughness.baseColorFactor.slice(0, 3)).toEqual(near([1, 0.723, 0.723]));
    expect(side.pbrMetallicRoughness.baseColorFactor.slice(0, 3)).toEqual(near([0.604, 0.016, 0.016]));
    expect([face, side].map(({ extensions }) => extensions)).toEqual([
      { KHR_materials_unlit: {} },
      undefined,
    ]);
  });

  it("writes a block's text on both of its faces, whole and within them", async () => {
    const name = 'Validate the address and the stock of every line of the order';
    const graph = placed(`flowchart LR\nA[${name}]`);
    const { byId, ofKind } = await open(graph);
    const [front] = ofKind('label');
    const [back] = front.listChildren();
    const { position, scale } = graph.getNode('A')!.transform;
    expect(labelOf(byId('A'))).toBe(name);
    expect(primitiveOf(front).getIndices()!.getCount() / 6).toBe(name.replaceAll(' ', '').length);
    expect([front, back].map((side) => side.getWorldTranslation()[2] - position.z)).toEqual(
      near([scale.z / 2, -scale.z / 2]),
    );
    expect(back.getWorldRotation().map(Math.abs)).toEqual(near([0, 1, 0, 0]));
    const { min, max } = getBounds(front);
    expect(max[0] - min[0]).toBeLessThan(scale.x);
    expect(max[1] - min[1]).toBeLessThan(scale.y);
  });

  it("leaves a container's plate open at the back, so that its members show from behind", async () => {
    const { byId } = await open(placed(FLOWCHART));
    const facings = (id: string) =>
      new Set(
        primitiveOf(byId(id))
          .getAttribute('NORMAL')!
          .getArray()
          .filter((_, at) => at % 3 === 2)
          .map(Math.round),
      );
    expect([facings('Shop'), facings('Wait')]).toEqual([new Set([1]), new Set([1, -1])]);
  });

  it('has a camera that sees all of the diagram, with its rows level', async () => {
    const graph = await example('showcase.md', { visual: { look: 'flat' } });
    const { root, ofKind } = await open(graph);
    const node = root.listNodes().find((node) => node.getCamera())!;
    const camera = new PerspectiveCamera((node.getCamera()!.getYFov() * 180) / Math.PI, 1.6);
    camera.applyMatrix4(new Matrix4().fromArray(node.getWorldMatrix()));
    expect(new Vector3().setFromMatrixColumn(camera.matrix, 0).toArray()).toEqual(near([1, 0, 0]));
    expect(camera.getWorldDirection(new Vector3()).y).toBeLessThan(-0.2);
    const reach = ofKind('label')
      .map((label) => new Vector3(...label.getWorldTranslation()).project(camera))
      .map(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)));
    expect(Math.max(...reach)).toBeLessThan(1);
    expect(Math.max(...reach)).toBeGreaterThan(0.7);
  });

  it("lays a big diagram's overview under its nodes, and a small one's nowhere", async () => {
    const graph = await SAMPLES['an overview']();
    const { ofKind } = await open(graph);
    expect(ofKind('node')).toHaveLength(graph.nodes.size);
    expect(ofKind('part').filter(labelOf).length).toBeGreaterThan(5);
    const parts = ofKind('part').map((part) => getBounds(part));
    const isBuried = ({ x, y, z }) =>
      parts.some(({ min, max }) => x > min[0] && x < max[0] && z > min[2] && z < max[2] && y < max[1]);
    const leaves = [...graph.nodes.values()].filter(({ isContainer }) => !isContainer);
    expect(leaves.filter(({ transform }) => isBuried(transform.position))).toEqual([]);
    expect((await open(placed(FLOWCHART))).ofKind('part')).toEqual([]);
  });

  it('sends a pulse the way the arrow points', async () => {
    const graph = placed('A[Store: A] {position: [0,0,0]}; B[Store: B] {position: [8,0,0]}\nA <-- B #back');
    const [animation] = (await open(graph)).root.listAnimations();
    const route = animation
      .listChannels()
      .find((channel) => channel.getTargetPath() === 'translation')!
      .getSampler()!
      .getOutput()!;
    expect(animation.getName()).toBe('back');
    expect([route.getElement(0, [])[0], route.getElement(route.getCount() - 1, [])[0]]).toEqual(
      near([7.5, 0.5]),
    );
  });

  it('keeps names whole in extras, in one file that requires no extension', async () => {
    const json = JSON.parse(textOf((await exported(await SAMPLES['awkward names'](), 'gltf')).bytes));
    const names = json.nodes.flatMap(({ extras }: { extras?: Record<string, string> }) =>
      extras?.kind === 'node' ? [extras.name] : [],
    );
    expect(names).toEqual(AWKWARD.map((name) => name.replace('\ud83d', '\ufffd').replace('\0', '\ufffd')));
    expect(json.extensionsRequired).toBeUndefined();
    expect(json.buffers).toEqual([{ byteLength: expect.any(Number), uri: expect.stringMatching(/^data:/) }]);
  });
});
